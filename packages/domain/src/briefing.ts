import type { Scenario, ScenarioProfile } from "./profile.ts";

/** How the description of a generated scenario starts. The rest is its flags, the seed included. */
export const GENERATED_DESCRIPTION = "Made by arena scenario generate";

/** What a person is told before a session. It holds nothing of any other profile. */
interface Briefing {
  readonly story: string | null;
  readonly role: string | null;
  readonly instructions: string | null;
}

/** A mediator has no profile. */
export function briefingFor({ description }: Scenario, profile: ScenarioProfile | null): Briefing {
  // A generated scenario's seed would give away every profile.
  const story = description && !description.startsWith(GENERATED_DESCRIPTION) ? description : null;
  return { story, role: profile && (profile.role || profile.name), instructions: profile?.description || null };
}
