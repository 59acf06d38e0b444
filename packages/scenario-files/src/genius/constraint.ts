import type { Condition, Constraint, DiscreteIssue, Evaluator } from "@arena/domain";
import { perValue } from "../issues.ts";
import { placed, quote, refuse, type Warn } from "../messages.ts";
import { highest, parseNumber, sum } from "../numbers.ts";
import { expansionFault } from "../size.ts";
import {
  childNamed,
  childrenNamed,
  keywordAttribute,
  numberAttribute,
  requiredAttribute,
  requiredChild,
  type XmlElement,
} from "../xml.ts";
import { type GeniusDomain, issuePosition } from "./domain.ts";

type Test = (value: string) => boolean;

function issueOf(element: XmlElement, domain: GeniusDomain): [number, DiscreteIssue] {
  const position = issuePosition(domain, element);
  const issue = domain.issues[position]!;
  if (issue.kind === "discrete") return [position, issue];
  return refuse(
    element,
    `ranks and constraints are about listed values, but issue ${quote(issue.name)} is ${issue.kind}`,
  );
}

/** Genius tests a value's text during the session; here the test is run once on every value. */
function where(element: XmlElement, domain: GeniusDomain, test: Test): Condition {
  const [issue, { values }] = issueOf(element, domain);
  return { kind: "oneOf", issue, entries: values.flatMap((value, i) => (test(String(value)) ? [i] : [])) };
}

function amount(value: string, element: XmlElement): number {
  return (
    parseNumber(value) ?? refuse(element, `this constraint needs numbers, but the issue has the value ${quote(value)}`)
  );
}

/** The test that the `condition` of a `checkassignment` stands for. */
export function conditionTest(condition: string, toNumber: (value: string) => number, strict = false): Test {
  const sign = ["numeric=negative", "numeric=positive"].indexOf(condition) * 2 - 1;
  if (sign < -1) return (value) => value.includes(condition);
  return (value) => (strict ? sign * toNumber(value) > 0 : sign * toNumber(value) >= 0);
}

function check(element: XmlElement, domain: GeniusDomain, strict: boolean): Condition {
  const test = conditionTest(requiredAttribute(element, "condition"), (value) => amount(value, element), strict);
  return where(element, domain, test);
}

function total(element: XmlElement, domain: GeniusDomain): Condition {
  const terms = childrenNamed(element, "item").map((item) => {
    const [issue, { values }] = issueOf(item, domain);
    return { issue, numbers: values.map((value) => amount(String(value), item)) };
  });
  return { kind: "sum", terms, min: numberAttribute(element, "min"), max: numberAttribute(element, "max") };
}

function readConstraint(element: XmlElement, domain: GeniusDomain): Constraint | null {
  const checks = childrenNamed(element, "checkassignment");
  const lacks = (holder: XmlElement, attribute: string): Condition =>
    where(holder, domain, (value) => !value.includes(requiredAttribute(holder, attribute)));
  const containsAny = (holders: XmlElement[]): Condition =>
    where(element, domain, (value) => holders.some((holder) => value.includes(requiredAttribute(holder, "value"))));
  const assignments = (): Condition[] =>
    childrenNamed(element, "valueassignment").map((each) =>
      where(each, domain, (value) => value === requiredAttribute(each, "value")),
    );
  const onIssue = (...conditions: Condition[]): Constraint => ({ issue: issuePosition(domain, element), conditions });

  switch (keywordAttribute(element, "type")) {
    case "inclusivezerooutcomeconstraint":
      return { issue: null, conditions: checks.map((each) => check(each, domain, false)) };
    case "conditionalzerooutcomeconstraint":
      if (checks.length < 2) refuse(element, "this constraint needs two <checkassignment> elements");
      return { issue: null, conditions: [check(checks[0]!, domain, true), lacks(checks[1]!, "condition")] };
    case "zeroconstraint":
      return onIssue(...assignments());
    case "conditionalzeroconstraint":
      return onIssue(...assignments(), lacks(element, "value"));
    case "sumzeroconstraint":
      return onIssue(total(element, domain), containsAny([element]));
    case "sumzeronotconstraint":
      return onIssue(total(element, domain), lacks(element, "value"));
    case "sumzeroconstraintlist":
      return onIssue(total(element, domain), containsAny(childrenNamed(element, "condition")));
    default:
      return null;
  }
}

function readRanks(ranks: XmlElement, domain: GeniusDomain): Evaluator[] {
  const ranked = childrenNamed(ranks, "issue");
  if (ranked.length === 0) refuse(ranks, "<ranks> needs at least one <issue>");
  const evaluators = domain.issues.map(
    (issue): Evaluator =>
      issue.kind === "discrete"
        ? { weight: 0, scores: issue.values.map(() => 0) }
        : { weight: 0, points: [[issue.min, 0]] },
  );
  for (const element of ranked) {
    const [position, issue] = issueOf(element, domain);
    const items = childrenNamed(element, "item");
    const given = new Map(items.map((item) => [requiredAttribute(item, "value"), numberAttribute(item, "rank")]));
    const numbers = perValue(issue, given, "rank", () => element);
    const top = highest([...given.values()]);
    if (top <= 0) refuse(element, `issue ${quote(issue.name)} needs a rank above 0`);
    const weight = evaluators[position]!.weight + 1 / ranked.length;
    evaluators[position] = { weight, scores: numbers.map((rank) => rank / top) };
  }
  return evaluators;
}

export function readRules(
  root: XmlElement,
  domain: GeniusDomain,
  warn: Warn,
): { evaluators: Evaluator[]; constraints: Constraint[] } {
  const rules = requiredChild(childNamed(root, "objective") ?? root, "rules");
  const evaluators = readRanks(requiredChild(rules, "ranks"), domain);
  const elements = childrenNamed(rules, "constraints").flatMap((list) => childrenNamed(list, "constraint"));
  const tooMany = expansionFault(sum(elements.map(({ children }) => children.length + 1)), "conditions", domain.issues);
  if (tooMany) refuse(rules, tooMany);
  const constraints = elements.map((element) => readConstraint(element, domain));
  const unknown = elements[constraints.indexOf(null)];
  if (unknown) {
    const type = quote(requiredAttribute(unknown, "type"));
    warn(placed(unknown, `constraints of an unknown type, such as ${type}, are ignored, as in Genius`));
  }
  return { evaluators, constraints: constraints.filter((constraint) => constraint !== null) };
}
