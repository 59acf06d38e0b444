import { placed, type Warn } from "../messages.ts";
import { intendedName } from "../misspelling.ts";
import type { XmlElement } from "../xml.ts";

const CONTENT = ["objective", "issue", "weight", "reservation", "discount_factor"];
const UNCERTAINTY = ["comparisons", "elicitation_cost", "fixed_seed", "experimental"];

/** For each element, the children whose absence changes a utility or a result without an error. */
const CHILDREN: ReadonlyMap<string, readonly string[]> = new Map([
  ["utility_space", [...CONTENT, ...UNCERTAINTY]],
  ["objective", CONTENT],
  ["issue", ["item", "evaluator"]],
  ["hyperrectangle", ["includes", "excludes"]],
  ["rules", ["constraints"]],
  ["constraints", ["constraint"]],
  ["constraint", ["checkassignment", "valueassignment", "condition", "item"]],
]);

/** Warns once of each name that Genius ignores, yet that looks like one that it reads. */
export function warnOfMisspeltElements(root: XmlElement, warn: Warn): void {
  const seen = new Set<string>();
  const visit = (parent: XmlElement): void => {
    const known = CHILDREN.get(parent.name) ?? [];
    for (const child of parent.children) {
      const intended = !known.includes(child.name) && !seen.has(child.name) && intendedName(child.name, known);
      if (intended) {
        seen.add(child.name);
        warn(placed(child, `<${child.writtenName}> is ignored, as in Genius; did you mean <${intended}>?`));
      }
      visit(child);
    }
  };
  visit(root);
}
