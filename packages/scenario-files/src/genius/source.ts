// Agents written for Genius read its files' own numbers, which a profile's scores no longer show.
import type { Issue, ProfileSource, SourceEvaluator } from "@arena/domain";
import { parseNumber } from "../numbers.ts";
import { childNamed, childrenNamed, keywordAttribute, numberAttribute, type XmlElement } from "../xml.ts";
import { boundsHolder, type GeniusDomain, inObjectives } from "./domain.ts";

const PARAMETER_COUNTS = { constant: 1, linear: 2, triangular: 3 };

const numberIn = (element: XmlElement, name: string): number | null => parseNumber(element.attributes.get(name) ?? "");

function readItems(element: XmlElement): SourceEvaluator {
  const items = childrenNamed(element, "item").flatMap((item) => {
    const evaluation = numberIn(item, "evaluation");
    return evaluation === null ? [] : [{ value: item.attributes.get("value")!, evaluation }];
  });
  return { items };
}

function readEvaluator(issue: Issue, element: XmlElement): SourceEvaluator {
  if (issue.kind === "discrete") return readItems(element);
  const bounds = boundsHolder(element);
  const range = { min: numberIn(bounds, "lowerbound") ?? issue.min, max: numberIn(bounds, "upperbound") ?? issue.max };
  const evaluator = childNamed(element, "evaluator");
  if (!evaluator) return { kind: "linear", ...range, parameters: [0, 0] };
  const read = (name: string): number => numberAttribute(evaluator, name);
  if (issue.kind === "integer" && evaluator.attributes.has("slope")) {
    return { kind: "linear", ...range, parameters: [read("offset"), read("slope")] };
  }
  const kind = (keywordAttribute(evaluator, "ftype") ?? "linear") as keyof typeof PARAMETER_COUNTS;
  return {
    kind,
    ...range,
    parameters: Array.from({ length: PARAMETER_COUNTS[kind] }, (_, i) => read(`parameter${i}`)),
  };
}

/** For a profile that has been read without a fault. Null when an issue's index is none that Genius could hold. */
export function readSource(
  root: XmlElement,
  { issues, indexes }: GeniusDomain,
  additive: boolean,
): ProfileSource | null {
  if (indexes.some((index) => index !== (index | 0))) return null;
  if (!additive) return { issueNumbers: indexes };
  const elements = new Map(inObjectives(root, "issue").map((element) => [numberAttribute(element, "index"), element]));
  return {
    issueNumbers: indexes,
    evaluators: issues.map((issue, i) => readEvaluator(issue, elements.get(indexes[i]!)!)),
  };
}
