import type { Results } from "@arena/core/api";

export type FullResults = NonNullable<Results["full"]>;
export type Standing = FullResults["standings"][number];

export interface ResultsProps {
  readonly results: FullResults;
}
