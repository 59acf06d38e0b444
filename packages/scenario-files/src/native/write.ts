import type {
  Aggregate,
  Box,
  Constraint,
  Evaluator,
  Issue,
  Profile,
  Scenario,
  ScenarioProfile,
  Value,
} from "@arena/domain";
import { Document, isCollection, isScalar, isSeq, visit } from "yaml";
import { parseNumber } from "../numbers.ts";
import { normaliseBox, splitConditions } from "../writer.ts";
import {
  NATIVE_VERSION,
  type NativeConstraint,
  type NativeProfile,
  type NativeScenario,
  type NativeTerm,
} from "./schema.ts";

type Issues = readonly Issue[];

/** A list or mapping of plain values stays on one line up to this many. */
const INLINE_ITEMS = 12;

function valueAt(issue: Issue, entry: number): Value {
  return issue.kind === "discrete" ? issue.values[entry]! : entry;
}

function byValue(issue: Issue, numbers: readonly number[]): Record<string, number> {
  return Object.fromEntries(numbers.map((number, entry) => [valueAt(issue, entry), number]));
}

function preferencesOf(issues: Issues, evaluators: readonly Evaluator[]): NativeProfile["preferences"] {
  const entries = evaluators.map(({ weight, ...shape }, i) => [
    issues[i]!.name,
    "scores" in shape ? { weight, scores: byValue(issues[i]!, shape.scores) } : { weight, points: shape.points },
  ]);
  return Object.fromEntries(entries);
}

function termOf(issues: Issues, term: Box | Aggregate): NativeTerm {
  if ("terms" in term) {
    return {
      ...(term.weight !== 1 && { weight: term.weight }),
      [term.kind]: term.terms.map((each) => termOf(issues, each)),
    };
  }
  const { kind, utility, bounds } = normaliseBox(term, issues);
  const ends = bounds.map(({ issue, min, max }) => [
    issues[issue]!.name,
    [valueAt(issues[issue]!, min), valueAt(issues[issue]!, max)],
  ]);
  return { utility, [kind]: Object.fromEntries(ends) };
}

function constraintOf(issues: Issues, constraint: Constraint): NativeConstraint {
  const { choices, sums } = splitConditions(constraint);
  const when = Array.from(choices, ([at, entries]) => [
    issues[at]!.name,
    entries.map((entry) => valueAt(issues[at]!, entry)),
  ]);
  const totals = sums.map(({ terms, min, max }) => ({
    of: terms.map(({ issue: at, numbers }) => {
      const issue = issues[at]!;
      if (issue.kind !== "discrete" || issue.values.every((value, i) => parseNumber(String(value)) === numbers?.[i]))
        return issue.name;
      return { issue: issue.name, numbers: byValue(issue, numbers ?? [...issue.values.keys()]) };
    }),
    min: min ?? undefined,
    max: max ?? undefined,
  }));
  return {
    when: when.length > 0 || totals.length === 0 ? Object.fromEntries(when) : undefined,
    totals: totals.length > 0 ? totals : undefined,
    zero: constraint.issue === null ? undefined : issues[constraint.issue]!.name,
  };
}

function functionOf(issues: Issues, profile: Profile): Omit<NativeProfile, "name"> {
  if (profile.kind === "nonlinear") {
    return { divisor: profile.divisor, cap: profile.cap ?? undefined, formula: termOf(issues, profile.formula) };
  }
  const preferences = preferencesOf(issues, profile.evaluators);
  if (profile.kind === "additive")
    return { offset: profile.offset || undefined, cap: profile.cap ?? undefined, preferences };
  return { preferences, constraints: profile.constraints.map((constraint) => constraintOf(issues, constraint)) };
}

function profileOf(issues: Issues, { name, role, description, profile, uncertainty }: ScenarioProfile): NativeProfile {
  return {
    name,
    role,
    description,
    reservation: profile.reservation || undefined,
    discount: profile.discount === 1 ? undefined : profile.discount,
    uncertainty,
    ...functionOf(issues, profile),
  };
}

function nativeData({ name, description, domain, profiles }: Scenario): NativeScenario {
  return {
    version: NATIVE_VERSION,
    name,
    domainName: domain.name === name ? undefined : domain.name,
    description,
    issues: domain.issues.map((issue) =>
      issue.kind === "discrete" ? { name: issue.name, values: [...issue.values] } : issue,
    ),
    profiles: profiles.map((profile) => profileOf(domain.issues, profile)),
  };
}

export function nativeJson(scenario: Scenario): string {
  return `${JSON.stringify(nativeData(scenario), null, 2)}\n`;
}

export function nativeYaml(scenario: Scenario): string {
  const document = new Document(nativeData(scenario), { aliasDuplicateObjects: false });
  const isPlain = (node: unknown): boolean => isScalar(node) || (isSeq(node) && node.items.every(isScalar));
  visit(document, {
    Pair(_, { key, value }) {
      // Unquoted, this key would merge its mapping into the one around it.
      if (isScalar(key) && key.value === "<<") key.type = "QUOTE_DOUBLE";
      if (!isCollection(value) || !isScalar(key) || value.items.length > INLINE_ITEMS) return;
      if (isSeq(value)) value.flow = value.items.every(isPlain);
      else value.flow = value.items.every((pair) => isPlain(pair.value)) && !value.has("points");
    },
  });
  return document.toString({ lineWidth: 120, flowCollectionPadding: false });
}
