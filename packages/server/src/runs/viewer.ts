import type { Rules } from "@arena/core/settings/rules";
import type { PublicationLevel } from "../contract/types.ts";

/** How much of one run a caller may see. Plain data, so that it can go to a worker's thread. */
export interface Viewer {
  /** The names of a competitor's own agents in the run. */
  readonly own: readonly string[];
  /** What it sees beyond its own seats. */
  readonly sees: PublicationLevel | null;
}

export const SEES_EVERYTHING: Viewer = { own: [], sees: "everything" };

/** Whether every seat's name, profile and utilities are open to the viewer. */
export function seesAllSessions({ sees }: Viewer): boolean {
  return sees === "sessions" || sees === "everything";
}

/** Whether the viewer must not learn which agents sit in other seats than its own. */
export function namesAreMasked(viewer: Viewer, rules: readonly Pick<Rules, "names">[]): boolean {
  return !seesAllSessions(viewer) && rules.some(({ names }) => names !== "shown");
}

/** The rules as a party is told them: without the hidden time limit. */
export function rulesForParties(rules: Rules): Rules {
  return { ...rules, timeLimit: null };
}
