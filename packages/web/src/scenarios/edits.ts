import type { DiscreteIssue, Evaluator, Issue, NumericIssue, Scenario, ScenarioProfile } from "@arena/domain";
import { freshName } from "../format.ts";
import { scaledTo, total } from "./weights.ts";

// Each edit gives a new scenario whose profiles fit its domain. Whatever an edit does not concern is left as it was.

const NEW_SCORE = 0.5;

function firstEvaluator(issue: Issue, weight: number): Evaluator {
  if (issue.kind === "discrete") return { weight, scores: issue.values.map((_, i) => (i === 0 ? 1 : NEW_SCORE)) };
  return {
    weight,
    points:
      issue.min === issue.max
        ? [[issue.min, 1]]
        : [
            [issue.min, 0],
            [issue.max, 1],
          ],
  };
}

export function withWeights(evaluators: readonly Evaluator[], weights: readonly number[]): Evaluator[] {
  return evaluators.map((evaluator, i) => ({ ...evaluator, weight: weights[i]! }));
}

export const weightsOf = (evaluators: readonly Evaluator[]): number[] => evaluators.map(({ weight }) => weight);

/** Why issues and values cannot be added, removed or moved; null when they can. Renaming is always possible. */
export function whyDomainIsLocked({ profiles }: Scenario): string | null {
  const fixed = profiles.find(({ profile }) => profile.kind !== "additive");
  if (!fixed) return null;
  return `The ${fixed.profile.kind} profile “${fixed.name}” has rules that refer to these issues and values, and the editor cannot rewrite them. You can change names here; for more, export the scenario and edit the file, or remove that profile.`;
}

function reshape(
  scenario: Scenario,
  issues: readonly Issue[],
  change: (old: readonly Evaluator[]) => Evaluator[],
): Scenario {
  const profiles = scenario.profiles.map((entry): ScenarioProfile => {
    if (entry.profile.kind !== "additive") throw new Error(whyDomainIsLocked(scenario)!);
    return { ...entry, profile: { ...entry.profile, evaluators: change(entry.profile.evaluators) } };
  });
  return { ...scenario, domain: { ...scenario.domain, issues }, profiles };
}

function reshapeIssue(scenario: Scenario, at: number, issue: Issue, change: (old: Evaluator) => Evaluator): Scenario {
  return reshape(scenario, scenario.domain.issues.with(at, issue), (old) => old.with(at, change(old[at]!)));
}

/** Renames an issue or its values. Profiles refer to them by index, so they need no change. */
export function relabelIssue(scenario: Scenario, at: number, issue: Issue): Scenario {
  return { ...scenario, domain: { ...scenario.domain, issues: scenario.domain.issues.with(at, issue) } };
}

/** The new issue takes an equal share of the weight, and the others keep their proportions. */
export function addIssue(scenario: Scenario, kind: Issue["kind"]): Scenario {
  const { issues } = scenario.domain;
  const name = freshName(
    `Issue ${issues.length + 1}`,
    issues.map((issue) => issue.name),
  );
  const issue: Issue =
    kind === "discrete" ? { name, kind, values: ["Value 1", "Value 2"] } : { name, kind, min: 0, max: 10 };
  return reshape(scenario, [...issues, issue], (old) => {
    const sum = total(weightsOf(old)) || 1;
    const share = sum / (old.length + 1);
    return [...withWeights(old, scaledTo(sum - share, weightsOf(old))), firstEvaluator(issue, share)];
  });
}

export function removeIssue(scenario: Scenario, at: number): Scenario {
  return reshape(scenario, scenario.domain.issues.toSpliced(at, 1), (old) => {
    const kept = old.toSpliced(at, 1);
    return withWeights(kept, scaledTo(total(weightsOf(old)), weightsOf(kept)));
  });
}

export function addValue(scenario: Scenario, at: number): Scenario {
  const issue = scenario.domain.issues[at] as DiscreteIssue;
  const values = [...issue.values, freshName(`Value ${issue.values.length + 1}`, issue.values)];
  return reshapeIssue(scenario, at, { ...issue, values }, (old) =>
    "scores" in old ? { ...old, scores: [...old.scores, NEW_SCORE] } : old,
  );
}

export function removeValue(scenario: Scenario, at: number, value: number): Scenario {
  const issue = scenario.domain.issues[at] as DiscreteIssue;
  return reshapeIssue(scenario, at, { ...issue, values: issue.values.toSpliced(value, 1) }, (old) =>
    "scores" in old ? { ...old, scores: old.scores.toSpliced(value, 1) } : old,
  );
}

/** Stretches every profile's curve over the new range. `min` must be below `max`. */
export function setRange(scenario: Scenario, at: number, min: number, max: number): Scenario {
  const issue = scenario.domain.issues[at] as NumericIssue;
  const stretch = (x: number): number =>
    x === issue.max ? max : min + ((x - issue.min) * (max - min)) / (issue.max - issue.min || 1);
  return reshapeIssue(scenario, at, { ...issue, min, max }, (old) => {
    if (!("points" in old)) return old;
    const points = issue.min === issue.max ? [min, max].map((x) => [x, old.points[0]![1]] as const) : null;
    return { ...old, points: points ?? old.points.map(([x, y]) => [stretch(x), y] as const) };
  });
}

export function addProfile(scenario: Scenario): Scenario {
  const { domain, profiles } = scenario;
  const name = freshName(
    `Party ${profiles.length + 1}`,
    profiles.map((profile) => profile.name),
  );
  const evaluators = domain.issues.map((issue) => firstEvaluator(issue, 1 / domain.issues.length));
  const profile = { kind: "additive", reservation: 0, discount: 1, evaluators, offset: 0, cap: null } as const;
  return { ...scenario, profiles: [...profiles, { name, profile }] };
}

export function blankScenario(): Scenario {
  return addProfile(addProfile(addIssue({ name: "", domain: { name: "", issues: [] }, profiles: [] }, "discrete")));
}

/** Renames the scenario, and its domain too if the two had the same name. */
export function renameScenario(scenario: Scenario, name: string): Scenario {
  return {
    ...scenario,
    name,
    domain: scenario.domain.name === scenario.name ? { ...scenario.domain, name } : scenario.domain,
  };
}

function namingProblems(names: readonly unknown[], thing: string): string[] {
  const texts = names.map((name) => String(name).trim());
  const seen = new Set<string>();
  const repeat = texts.find((text) => text !== "" && seen.size === seen.add(text).size);
  return [
    ...(texts.includes("") ? [`Every ${thing} needs a name.`] : []),
    ...(repeat === undefined ? [] : [`More than one ${thing} is called “${repeat}”.`]),
  ];
}

/** What must be put right before the scenario can be saved. */
export function problemsOf({ name, domain, profiles }: Scenario): string[] {
  return [
    ...namingProblems([name], "scenario"),
    ...namingProblems(
      domain.issues.map(({ name }) => name),
      "issue",
    ),
    ...domain.issues.flatMap((issue) =>
      issue.kind === "discrete" ? namingProblems(issue.values, `value of “${issue.name}”`) : [],
    ),
    ...namingProblems(
      profiles.map(({ name }) => name),
      "profile",
    ),
  ];
}
