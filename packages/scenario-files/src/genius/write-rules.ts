// Genius's constraints test whether a value's text contains some other text, so each set of values needs such tests.
import type { Constraint, ConstraintProfile, DiscreteIssue, Issue, SumCondition } from "@arena/domain";
import { quote } from "../messages.ts";
import { highest, parseNumber } from "../numbers.ts";
import { scoresOf } from "../rescale.ts";
import { type Inexpressible, splitConditions, TOLERANCE } from "../writer.ts";
import { conditionTest } from "./constraint.ts";
import { element, type Markup } from "./elements.ts";

const TOP_RANK = 10_000;
const MOST_RULES = 10_000;

interface Context {
  readonly issues: readonly Issue[];
  readonly inexpressible: Inexpressible;
}

function discrete({ issues, inexpressible }: Context, at: number): DiscreteIssue {
  const issue = issues[at]!;
  return issue.kind === "discrete"
    ? issue
    : inexpressible(`constraints together with the numeric issue ${quote(issue.name)}`);
}

function ranksOf({ evaluators }: ConstraintProfile, context: Context): Markup[] {
  const ranked = [...evaluators.entries()].filter(([, { weight }]) => weight !== 0);
  const fail = (): never =>
    context.inexpressible("constraints together with weights or scores that are not equally weighted ranks");
  if (ranked.length === 0) fail();
  return ranked.map(([at, evaluator]) => {
    const { values } = discrete(context, at);
    const scores = scoresOf(evaluator);
    if (Math.abs(evaluator.weight - 1 / ranked.length) > TOLERANCE || highest(scores) !== 1) fail();
    let top = 1;
    while (scores.some((score) => Math.abs(score - Math.round(score * top) / top) > TOLERANCE))
      if (++top > TOP_RANK) fail();
    const items = values.map((value, i) =>
      element("item", { index: i + 1, value, rank: Math.round(scores[i]! * top) }),
    );
    return element("issue", { index: at + 1 }, items);
  });
}

/** Conditions of which at least one holds for these entries, and none for any other. */
function conditionsFor(context: Context, at: number, entries: readonly number[], signs: boolean): string[] {
  const issue = discrete(context, at);
  const texts = issue.values.map(String);
  const numeric = signs && texts.every((text) => /^-?\d+$/.test(text));
  const candidates = [
    ...(numeric ? ["numeric=positive", "numeric=negative"] : []),
    ...entries.map((entry) => texts[entry]!),
  ];
  const left = new Set(entries);
  const chosen = candidates.filter((candidate) => {
    if (!numeric && candidate.startsWith("numeric=")) return false;
    const test = conditionTest(candidate, Number);
    const matches = [...texts.keys()].filter((entry) => test(texts[entry]!));
    return (
      matches.every((entry) => entries.includes(entry)) && matches.filter((entry) => left.delete(entry)).length > 0
    );
  });
  if (left.size === 0) return chosen;
  return context.inexpressible(
    `a constraint on the value ${quote(texts[[...left][0]!])}, which is part of the text of another value of issue ${quote(issue.name)}`,
  );
}

/** One rule for each way of taking one test from each list. */
function everyChoice(context: Context, lists: readonly Markup[][]): Markup[][] {
  if (lists.reduce((count, list) => count * list.length, 1) > MOST_RULES)
    context.inexpressible("a constraint on so many values");
  return lists.reduce<Markup[][]>((rules, list) => rules.flatMap((rule) => list.map((test) => [...rule, test])), [[]]);
}

function sumRule(context: Context, at: number, entries: readonly number[], { terms, min, max }: SumCondition): Markup {
  for (const { issue, numbers } of terms) {
    const { values, name } = discrete(context, issue);
    if (values.every((value, i) => /^-?\d+$/.test(String(value)) && parseNumber(String(value)) === numbers?.[i]))
      continue;
    context.inexpressible(`a total over issue ${quote(name)}, whose values are not the whole numbers that it adds`);
  }
  const limits = { min: Math.ceil(min ?? -(2 ** 31)), max: Math.floor(max ?? 2 ** 31 - 1) };
  return element("constraint", { type: "sumZeroConstraintList", index: at + 1, ...limits }, [
    ...conditionsFor(context, at, entries, false).map((value) => element("condition", { value })),
    ...terms.map(({ issue }) => element("item", { index: issue + 1 })),
  ]);
}

function rulesFor(constraint: Constraint, context: Context): Markup[] {
  const { issue } = constraint;
  const { choices, sums } = splitConditions(constraint);
  if (sums[0]) {
    if (issue === null || sums.length > 1 || [...choices.keys()].some((at) => at !== issue)) {
      context.inexpressible("a constraint with a total that involves more than the one issue that it zeroes");
    }
    return [sumRule(context, issue, choices.get(issue) ?? [...discrete(context, issue).values.keys()], sums[0])];
  }
  const tests = Array.from(choices, ([at, entries]) =>
    issue === null
      ? conditionsFor(context, at, entries, true).map((condition) =>
          element("checkassignment", { index: at + 1, condition }),
        )
      : entries.map((entry) =>
          element("valueassignment", { index: at + 1, value: discrete(context, at).values[entry]! }),
        ),
  );
  const attributes: Record<string, string | number> =
    issue === null ? { type: "inclusiveZeroOutcomeConstraint" } : { type: "zeroConstraint", index: issue + 1 };
  return everyChoice(context, tests).map((rule) => element("constraint", attributes, rule));
}

export function rulesElement(
  issues: readonly Issue[],
  profile: ConstraintProfile,
  inexpressible: Inexpressible,
): Markup {
  const context = { issues, inexpressible };
  const ranks = element("ranks", {}, ranksOf(profile, context));
  const rules = profile.constraints.flatMap((constraint) => rulesFor(constraint, context));
  return element("rules", {}, [ranks, element("constraints", {}, rules)]);
}
