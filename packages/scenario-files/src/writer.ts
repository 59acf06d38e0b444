// What the writers share.
import type { Box, Constraint, Issue, Scenario, SumCondition } from "@arena/domain";
import { naturalOrder } from "./order.ts";

export interface WrittenFile {
  /** A plain file name, safe on any system. */
  readonly name: string;
  readonly text: string;
}

/** Ends the writing of a profile, with what it has that the format lacks. */
export type Inexpressible = (what: string) => never;

/** Utilities this close count as kept by a conversion. */
export const TOLERANCE = 1e-10;

export function fileStem(name: string): string {
  const safe = Array.from(name.replace(/[^\p{L}\p{M}\p{N} _.+-]/gu, "_"))
    .slice(0, 50)
    .join("")
    .replace(/^[. -]+|[. ]+$/g, "");
  return /^(con|prn|aux|nul|com\d|lpt\d)?(\.|$)/i.test(safe) ? `x${safe}` : safe;
}

/** A folder's profiles are read in the order of their names, so they are numbered where that would change the seats. */
export function profileStems({ profiles }: Scenario, domainStem: string): string[] {
  const stems = profiles.map(({ name }) => fileStem(name));
  const distinct = new Set([domainStem, ...stems].map((stem) => stem.toLowerCase())).size > stems.length;
  const compare = naturalOrder();
  if (distinct && stems.every((stem, i) => i === 0 || compare(stems[i - 1]!, stem) < 0)) return stems;
  const separator = /^\d+-/.test(domainStem) ? "_" : "-";
  return stems.map((stem, i) => `${i + 1}${separator}${stem}`);
}

/** The same box with one bound for each issue, on values that a discrete or integer issue has, and never an empty one. */
export function normaliseBox(box: Box, issues: readonly Issue[]): Box {
  const bounds = [...new Set(box.bounds.map((bound) => bound.issue))].map((at) => {
    const issue = issues[at]!;
    let [min, max] = issue.kind === "discrete" ? [0, issue.values.length - 1] : [-Infinity, Infinity];
    for (const bound of box.bounds) {
      if (bound.issue === at) [min, max] = [Math.max(min, bound.min), Math.min(max, bound.max)];
    }
    return issue.kind === "real" ? { issue: at, min, max } : { issue: at, min: Math.ceil(min), max: Math.floor(max) };
  });
  if (bounds.every(({ min, max }) => min <= max)) return { ...box, bounds };
  return { kind: "inside", utility: box.kind === "inside" ? 0 : box.utility, bounds: [] };
}

/** A constraint's conditions: the entries that each issue must have one of, and the sums. */
export function splitConditions({ conditions }: Constraint): { choices: Map<number, number[]>; sums: SumCondition[] } {
  const choices = new Map<number, number[]>();
  for (const condition of conditions) {
    if (condition.kind === "sum") continue;
    const allowed = new Set(condition.entries);
    choices.set(
      condition.issue,
      (choices.get(condition.issue) ?? [...allowed]).filter((entry) => allowed.has(entry)),
    );
  }
  return { choices, sums: conditions.filter((condition) => condition.kind === "sum") };
}
