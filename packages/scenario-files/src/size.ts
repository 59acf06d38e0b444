// Size checks that run before the work that they limit, so that an oversized file is refused quickly.
import type { Issue } from "@arena/domain";
import { grouped } from "@arena/text/wording";
import { LIMITS } from "./limits.ts";
import { highest, sum } from "./numbers.ts";

/** Why the text is too long to parse; null when it is not. */
export function itemsFault(text: string, isXml: boolean): string | null {
  const mark = isXml ? /<[^/]/g : /,\n?|\n/g;
  let count = 0;
  while (count <= LIMITS.items && mark.test(text)) count++;
  if (count <= LIMITS.items) return null;
  return `the file is past the limit of ${grouped(LIMITS.items)} ${isXml ? "elements" : "items"}`;
}

/** Why `count` profiles, each over all listed values, or conditions, each over one issue's, are too many; else null. */
export function expansionFault(
  count: number,
  noun: "profiles" | "conditions",
  issues: readonly Issue[],
): string | null {
  const sizes = issues.map((issue) => (issue.kind === "discrete" ? issue.values.length : 1));
  const values = noun === "profiles" ? sum(sizes) : highest(sizes);
  if (count * values <= LIMITS.expansion) return null;
  return `${grouped(count)} ${noun} times ${grouped(values)} values is past the limit of ${grouped(LIMITS.expansion)}`;
}
