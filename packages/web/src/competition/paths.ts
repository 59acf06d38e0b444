export const COMPETITIONS = { to: "/competitions", label: "Competitions" };

export const competitionPath = (id: string): string => `/competitions/${encodeURIComponent(id)}`;
export const competitorPath = (id: string): string => `/competitors/${encodeURIComponent(id)}`;
