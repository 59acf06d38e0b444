import type { Aggregate, Bound, Box } from "@arena/domain";
import { overflowFault } from "../formula-range.ts";
import { LIMITS } from "../limits.ts";
import { placed, quote, refuse, type Warn } from "../messages.ts";
import {
  childNamed,
  childrenNamed,
  keywordAttribute,
  numberAttribute,
  requiredChild,
  type XmlElement,
} from "../xml.ts";
import { type GeniusDomain, issuePosition } from "./domain.ts";

function readBox(element: XmlElement, domain: GeniusDomain): Box {
  const excludes = childrenNamed(element, "excludes");
  const bounds = new Map<number, Bound>();
  for (const limit of excludes.length > 0 ? excludes : childrenNamed(element, "includes")) {
    const issue = issuePosition(domain, limit);
    const { kind, name } = domain.issues[issue]!;
    if (kind === "discrete") refuse(limit, `a hyper-rectangle bounds numbers, but issue ${quote(name)} is discrete`);
    const min = Math.max(numberAttribute(limit, "min"), bounds.get(issue)?.min ?? -Infinity);
    const max = Math.min(numberAttribute(limit, "max"), bounds.get(issue)?.max ?? Infinity);
    bounds.set(issue, { issue, min, max });
  }
  const utility = numberAttribute(element, "utility") * numberAttribute(element, "weight", 1);
  return { kind: excludes.length > 0 ? "outside" : "inside", utility, bounds: [...bounds.values()] };
}

function readAggregate(element: XmlElement, domain: GeniusDomain, depth: number, warn: Warn): Aggregate {
  if (depth > LIMITS.formulaDepth) refuse(element, `<ufun> nests past the limit of ${LIMITS.formulaDepth} levels`);
  const given = keywordAttribute(element, "aggregation") ?? "sum";
  const kind = given === "min" || given === "max" ? given : "sum";
  if (kind !== given) {
    warn(placed(element, `the aggregation ${quote(given)} is not sum, min or max, so it is read as sum, as in Genius`));
  }
  const terms = element.children.flatMap((child): (Box | Aggregate)[] => {
    if (child.name === "hyperrectangle") return [readBox(child, domain)];
    if (child.name === "ufun") return [readAggregate(child, domain, depth + 1, warn)];
    warn(
      placed(
        child,
        `<${child.writtenName}> is ignored, as in Genius: a <ufun> holds <hyperRectangle> and <ufun> elements`,
      ),
    );
    return [];
  });
  // Genius ignores the outermost weight.
  return { kind, weight: depth === 1 ? 1 : numberAttribute(element, "weight", 1), terms };
}

export function readFormula(
  root: XmlElement,
  domain: GeniusDomain,
  warn: Warn,
): { formula: Aggregate; divisor: number } {
  const utility = requiredChild(childNamed(root, "objective") ?? root, "utility");
  const divisor = numberAttribute(utility, "maxutility");
  if (divisor <= 0) refuse(utility, `maxutility must be above 0, not ${divisor}`);
  const formula = readAggregate(requiredChild(utility, "ufun"), domain, 1, warn);
  const fault = overflowFault({ formula, divisor });
  return fault ? refuse(utility, fault) : { formula, divisor };
}
