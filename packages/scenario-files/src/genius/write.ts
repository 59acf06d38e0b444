import type {
  AdditiveProfile,
  Aggregate,
  Box,
  Domain,
  Evaluator,
  Issue,
  NonlinearProfile,
  Scenario,
  ScenarioProfile,
  Uncertainty,
} from "@arena/domain";
import { termRange } from "../formula-range.ts";
import { quote, rounded } from "../messages.ts";
import { highestUtility, nonNegativeEvaluators, scaledToOne } from "../rescale.ts";
import { fileStem, type Inexpressible, normaliseBox, profileStems, TOLERANCE, type WrittenFile } from "../writer.ts";
import { element, type Markup, textElement, xmlDocument } from "./elements.ts";
import { curveElement } from "./write-curve.ts";
import { rulesElement } from "./write-rules.ts";

function issueElement(issue: Issue, at: number, scores?: readonly number[], evaluator?: Markup): Markup {
  const attributes = { index: at + 1, name: issue.name, type: issue.kind, etype: issue.kind, vtype: issue.kind };
  if (issue.kind === "discrete") {
    const items = issue.values.map((value, i) =>
      element("item", { index: i + 1, value, ...(scores && { evaluation: scores[i]! }) }),
    );
    return element("issue", attributes, items);
  }
  const bounds = { lowerbound: issue.min, upperbound: issue.max };
  const rest = evaluator ? [evaluator] : [];
  if (issue.kind === "integer") return element("issue", { ...attributes, ...bounds }, rest);
  return element("issue", attributes, [element("range", bounds), ...rest]);
}

function objective({ name }: Domain, children: readonly Markup[]): Markup {
  return element("objective", { index: 0, name, description: "", type: "objective", etype: "objective" }, children);
}

function bareIssues({ issues }: Domain): Markup[] {
  return issues.map((issue, at) => issueElement(issue, at));
}

/** Genius caps every additive and nonlinear utility at 1. `best` is at least the highest utility before any cap. */
function checkCap(cap: number | null, best: number, inexpressible: Inexpressible): void {
  if (cap === 1 || best <= Math.min(cap ?? 1, 1) + TOLERANCE) return;
  inexpressible(
    cap === null ? `utilities that may pass 1 (up to ${rounded(best)}), with no cap at 1` : `a cap of ${cap}`,
  );
}

function weightedIssue(issue: Issue, at: number, evaluator: Evaluator, inexpressible: Inexpressible): [Markup, number] {
  // Genius divides a table by its highest evaluation; a curve needs its top at 1 only if it bends there.
  for (const each of "scores" in evaluator ? [scaledToOne(evaluator)] : [evaluator, scaledToOne(evaluator)]) {
    if ("scores" in each) return [issueElement(issue, at, each.scores), each.weight];
    const curve = issue.kind !== "discrete" && curveElement(issue, each.points);
    if (curve) return [issueElement(issue, at, undefined, curve), each.weight];
  }
  const shapes = issue.kind === "real" ? "neither a line nor a triangle" : "not a line";
  return inexpressible(`a curve for issue ${quote(issue.name)} that is ${shapes}`);
}

function additiveContent({ issues }: Domain, profile: AdditiveProfile, inexpressible: Inexpressible): Markup[] {
  const evaluators = nonNegativeEvaluators(issues, profile, inexpressible);
  checkCap(profile.cap, highestUtility(evaluators), inexpressible);
  const written = issues.map((issue, at) => weightedIssue(issue, at, evaluators[at]!, inexpressible));
  return [
    ...written.map(([markup]) => markup),
    ...written.map(([, value], at) => element("weight", { index: at + 1, value })),
  ];
}

function termElement(issues: readonly Issue[], term: Box | Aggregate, inexpressible: Inexpressible): Markup {
  if ("terms" in term) {
    const children = term.terms.map((each) => termElement(issues, each, inexpressible));
    return element("ufun", { type: "PlainUfun", weight: term.weight, aggregation: term.kind }, children);
  }
  const { kind, utility, bounds } = normaliseBox(term, issues);
  const limits = bounds.map(({ issue, min, max }) => {
    if (issues[issue]!.kind !== "integer")
      inexpressible(`a formula over issue ${quote(issues[issue]!.name)}, which is not an integer issue`);
    return element(kind === "inside" ? "INCLUDES" : "EXCLUDES", { index: issue + 1, min, max });
  });
  // With no bounds, Genius's box always pays, and nothing is outside ours.
  return element("hyperRectangle", { utility: kind === "outside" && bounds.length === 0 ? 0 : utility }, limits);
}

function nonlinearContent(
  domain: Domain,
  { formula, divisor, cap }: NonlinearProfile,
  inexpressible: Inexpressible,
): Markup[] {
  checkCap(cap, termRange(formula)[1] / divisor, inexpressible);
  // Genius ignores the outermost weight.
  const outermost: Aggregate = formula.weight === 1 ? formula : { kind: "sum", weight: 1, terms: [formula] };
  return [
    ...bareIssues(domain),
    element("utility", { maxutility: divisor }, [termElement(domain.issues, outermost, inexpressible)]),
  ];
}

function uncertaintyElements({ rankingSize, fixedSeed, elicitationCost, revealUtility }: Uncertainty): Markup[] {
  const settings = {
    comparisons: rankingSize,
    errors: 0,
    experimental: revealUtility,
    fixed_seed: fixedSeed,
    elicitation_cost: elicitationCost,
  };
  return Object.entries(settings).map(([name, value]) => textElement(name, value));
}

function profileElement(
  domain: Domain,
  { profile, uncertainty }: ScenarioProfile,
  inexpressible: Inexpressible,
): Markup {
  if (uncertainty && profile.kind !== "additive") inexpressible(`uncertainty about a ${profile.kind} function`);
  let content: Markup[];
  if (profile.kind === "additive") content = additiveContent(domain, profile, inexpressible);
  else if (profile.kind === "nonlinear") content = nonlinearContent(domain, profile, inexpressible);
  else content = [...bareIssues(domain), rulesElement(domain.issues, profile, inexpressible)];
  const type = uncertainty ? "UNCERTAIN" : profile.kind;
  return element("utility_space", type === "additive" ? {} : { type }, [
    objective(domain, content),
    element("discount_factor", { value: profile.discount }),
    element("reservation", { value: profile.reservation }),
    ...(uncertainty ? uncertaintyElements(uncertainty) : []),
  ]);
}

export function writeGenius(scenario: Scenario, refusal: (profile: string) => Inexpressible): WrittenFile[] {
  const { domain } = scenario;
  const domainStem = `${fileStem(scenario.name)}_domain`;
  const space = element("utility_space", { number_of_issues: domain.issues.length }, [
    objective(domain, bareIssues(domain)),
  ]);
  const stems = profileStems(scenario, domainStem);
  return [
    { name: `${domainStem}.xml`, text: xmlDocument(element("negotiation_template", {}, [space])) },
    ...scenario.profiles.map((profile, i) => ({
      name: `${stems[i]}.xml`,
      text: xmlDocument(profileElement(domain, profile, refusal(profile.name))),
    })),
  ];
}
