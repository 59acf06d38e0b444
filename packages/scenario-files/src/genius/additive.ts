import type { DiscreteIssue, Evaluator, NumericIssue } from "@arena/domain";
import type { Points } from "../curves.ts";
import { firstRepeat, perValue, weightsWarning } from "../issues.ts";
import { placed, quote, refuse, type Warn } from "../messages.ts";
import { highest, parseNumber, whyNoNumber } from "../numbers.ts";
import { scoresOf } from "../rescale.ts";
import {
  childNamed,
  childrenNamed,
  keywordAttribute,
  numberAttribute,
  requiredAttribute,
  type XmlElement,
} from "../xml.ts";
import { boundsHolder, type GeniusDomain, inObjectives } from "./domain.ts";
import { linearCurve, triangularCurve } from "./functions.ts";

/** When an issue's highest evaluation is below this, Genius scores all its values 0. */
const LEAST_EVALUATION = 1e-5;

function readEvaluations(issue: DiscreteIssue, element: XmlElement, warn: Warn): Map<string, number> {
  const items = childrenNamed(element, "item");
  const values = items.map((item) => requiredAttribute(item, "value"));
  const known = new Set(issue.values);
  const evaluations = new Map<string, number>();
  for (const [i, item] of items.entries()) {
    const value = values[i]!;
    const text = item.attributes.get("evaluation");
    if (text === undefined) continue;
    const evaluation = parseNumber(text);
    if (evaluation !== null) evaluations.set(value, evaluation);
    else if (known.has(value)) {
      refuse(
        item,
        `issue ${quote(issue.name)} has no evaluation for the value ${quote(value)} that can be used: it ${whyNoNumber(text)}`,
      );
    }
  }
  const repeat = firstRepeat(values);
  // If the domain repeats the value too, reading the domain has already warned of it.
  if (repeat >= 0 && firstRepeat(issue.values) < 0) {
    const message = `issue ${quote(issue.name)} repeats the value ${quote(values[repeat])}; the later evaluation counts`;
    warn(placed(items[repeat]!, message));
  }
  return evaluations;
}

function readScores(issue: DiscreteIssue, element: XmlElement, warnOfRepeat: Warn, warnOfUnknown: Warn): number[] {
  const given = readEvaluations(issue, element, warnOfRepeat);
  const evaluations = perValue(issue, given, "evaluation", () => {
    const lacking = issue.values.find((value) => !given.has(String(value)));
    return childrenNamed(element, "item").find((item) => item.attributes.get("value") === lacking) ?? element;
  });
  const top = highest([...given.values()]);
  if (top > highest(evaluations)) {
    const unknown = quote([...given].find(([, evaluation]) => evaluation === top)![0]);
    const effect = "yet the other evaluations are divided by its own, as in Genius";
    warnOfUnknown(
      placed(element, `the best value of issue ${quote(issue.name)}, ${unknown}, is not in the domain, ${effect}`),
    );
  }
  return evaluations.map((evaluation) => (top < LEAST_EVALUATION ? 0 : evaluation / top));
}

function readCurve(issue: NumericIssue, element: XmlElement, warn: Warn): Points {
  if (
    issue.kind === "integer" &&
    keywordAttribute(element, "type") === "integer" &&
    !childNamed(element, "evaluator")
  ) {
    warn(placed(element, `issue ${quote(issue.name)} has no <evaluator>, so all its values score 0, as in Genius`));
    return [[issue.min, 0]];
  }
  const evaluator =
    childNamed(element, "evaluator") ??
    refuse(
      element,
      `issue ${quote(issue.name)} is ${issue.kind} in the domain, so it needs an <evaluator> here; add one`,
    );
  const read = (name: string): number => numberAttribute(evaluator, name);
  if (issue.kind === "integer" && (evaluator.attributes.has("slope") || !evaluator.attributes.has("parameter0"))) {
    return linearCurve(
      issue,
      read("slope"),
      read("offset"),
      numberAttribute(boundsHolder(element), "lowerbound", issue.min),
    );
  }
  const shape = keywordAttribute(evaluator, "ftype") ?? "linear";
  if (shape === "linear") return linearCurve(issue, read("parameter1"), read("parameter0"), 0);
  if (shape === "triangular") return triangularCurve(issue, read("parameter0"), read("parameter2"), read("parameter1"));
  if (shape === "constant") return [[issue.min, read("parameter0")]];
  return refuse(
    evaluator,
    `issue ${quote(issue.name)} has the ftype ${quote(shape)}; use linear, triangular or constant`,
  );
}

function byIndex(elements: readonly XmlElement[]): Map<number, XmlElement> {
  return new Map(elements.map((element) => [numberAttribute(element, "index"), element]));
}

export function readEvaluators(root: XmlElement, { issues, indexes }: GeniusDomain, warn: Warn): Evaluator[] {
  const elements = byIndex(inObjectives(root, "issue"));
  const weights = byIndex(inObjectives(root, "weight"));
  const repeats: string[] = [];
  const unknownValues: string[] = [];
  const evaluators = issues.map((issue, i): Evaluator => {
    const element =
      elements.get(indexes[i]!) ??
      refuse(
        root,
        `there is no <issue> with index ${indexes[i]} for the domain's issue ${quote(issue.name)}; add one, or check that this profile belongs to the domain`,
      );
    const holder = weights.get(indexes[i]!);
    const weight = holder ? numberAttribute(holder, "value") : 0;
    if (issue.kind === "discrete")
      return {
        weight,
        scores: readScores(
          issue,
          element,
          (message) => repeats.push(message),
          (message) => unknownValues.push(message),
        ),
      };
    return { weight, points: readCurve(issue, element, warn) };
  });
  // A mistake that recurs in several of a profile's issues gets one warning.
  for (const [first, ...others] of [repeats, unknownValues]) {
    if (first) warn(others.length > 0 ? `${first} (and likewise in ${others.length} more of its issues)` : first);
  }
  const negative = evaluators.findIndex(
    (each, i) => issues[i]!.kind === "discrete" && scoresOf(each).some((score) => score < 0),
  );
  if (negative >= 0) {
    const message = `issue ${quote(issues[negative]!.name)} has a negative evaluation, so a utility may be below 0, as in Genius`;
    warn(placed(elements.get(indexes[negative]!)!, message));
  }
  const unweighted = indexes.findIndex((index) => !weights.has(index));
  const warning = weightsWarning(evaluators);
  if (unweighted >= 0) {
    const message = `issue ${quote(issues[unweighted]!.name)} has no <weight>, so it counts for nothing`;
    warn(placed(elements.get(indexes[unweighted]!)!, warning ? `${message}, and ${warning}` : message));
  } else if (warning) warn(placed(weights.get(indexes[0]!)!, warning));
  return evaluators;
}
