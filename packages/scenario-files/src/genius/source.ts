// Agents written for Genius read its files' own numbers, which a profile's scores no longer show.
import type { Issue, ProfileSource, SourceEvaluator } from "@arena/domain";
import { parseNumber } from "../numbers.ts";
import { childNamed, childrenNamed, keywordAttribute, type XmlElement } from "../xml.ts";
import { boundsHolder, type GeniusDomain, inObjectives } from "./domain.ts";

const PARAMETERS = {
  constant: ["parameter0"],
  linear: ["parameter0", "parameter1"],
  triangular: ["parameter0", "parameter1", "parameter2"],
};

const numberIn = (element: XmlElement, name: string): number | null => parseNumber(element.attributes.get(name) ?? "");

function readItems(element: XmlElement): SourceEvaluator {
  const items = childrenNamed(element, "item").flatMap((item) => {
    const [value, evaluation] = [item.attributes.get("value"), numberIn(item, "evaluation")];
    return value === undefined || evaluation === null ? [] : [{ value, evaluation }];
  });
  return { items };
}

function readFunction(issue: Exclude<Issue, { kind: "discrete" }>, element: XmlElement): SourceEvaluator | null {
  const bounds = boundsHolder(element);
  const [min, max] = [numberIn(bounds, "lowerbound") ?? issue.min, numberIn(bounds, "upperbound") ?? issue.max];
  const evaluator = childNamed(element, "evaluator");
  if (!evaluator) return { kind: "linear", min, max, parameters: [0, 0] };
  const hasSlope = issue.kind === "integer" && evaluator.attributes.has("slope");
  const kind = hasSlope ? "linear" : (keywordAttribute(evaluator, "ftype") ?? "linear");
  if (kind !== "linear" && kind !== "constant" && kind !== "triangular") return null;
  const parameters = (hasSlope ? ["offset", "slope"] : PARAMETERS[kind]).map((name) => numberIn(evaluator, name));
  return parameters.every((each) => each !== null) ? { kind, min, max, parameters } : null;
}

/** Never refuses a file, since no score depends on it. Null when an issue's index is none that Genius could hold. */
export function readSource(root: XmlElement, domain: GeniusDomain, additive: boolean): ProfileSource | null {
  const issueNumbers = domain.indexes;
  if (issueNumbers.some((index) => index !== (index | 0))) return null;
  if (!additive) return { issueNumbers };
  const elements = new Map(inObjectives(root, "issue").map((element) => [numberIn(element, "index"), element]));
  const evaluators = domain.issues.map((issue, i) => {
    const element = elements.get(issueNumbers[i]!);
    if (!element) return null;
    return issue.kind === "discrete" ? readItems(element) : readFunction(issue, element);
  });
  return evaluators.every((each) => each !== null) ? { issueNumbers, evaluators } : { issueNumbers };
}
