// The kinds of scenario that each league played, as data. docs/reference/scenarios.md says where the figures are from.
import type { Range } from "./options.ts";

/** How the two parties score the values of one issue. */
export type Scoring =
  /** Unrelated scores, of which most are low. */
  | { readonly kind: "independent" }
  /** The two scores of each value sum to 1, in even steps. */
  | { readonly kind: "zero-sum" }
  /** This share of the values lies on a random falling curve. Each of the others is worse for both than one of those. */
  | { readonly kind: "frontier"; readonly share: Range };

export interface ScenarioKind {
  /** The share of the league's scenarios that are of this kind. */
  readonly chance: number;
  readonly issues: Range;
  /** The values of each issue, or the outcomes of the whole domain. */
  readonly size: { readonly values: Range } | { readonly outcomes: Range };
  readonly scoring: Scoring;
  /** Each reservation value is drawn from below the party's utility at the Nash point. Otherwise it is 0. */
  readonly reservationBelowNash?: boolean;
  /** The issues are goods to divide, with a story and roles for people. */
  readonly goods?: boolean;
}

const OPPOSED: Scoring = { kind: "frontier", share: [1, 1] };
const GENIUSWEB_YEARS: readonly ScenarioKind[] = [
  { chance: 1, issues: [4, 10], size: { outcomes: [200, 10_000] }, scoring: { kind: "independent" } },
];
const ONE_LARGE_ISSUE = { issues: [1, 1], size: { outcomes: [900, 1100] }, reservationBelowNash: true } as const;

export const LEAGUE_KINDS = {
  anl2022: GENIUSWEB_YEARS,
  anl2023: GENIUSWEB_YEARS,
  anl2024: [
    { chance: 0.7, ...ONE_LARGE_ISSUE, scoring: { kind: "frontier", share: [0.005, 0.25] } },
    { chance: 0.05, ...ONE_LARGE_ISSUE, scoring: OPPOSED },
    { chance: 0.05, ...ONE_LARGE_ISSUE, scoring: { kind: "zero-sum" } },
    { chance: 0.2, issues: [3, 3], size: { values: [9, 11] }, scoring: OPPOSED, reservationBelowNash: true },
  ],
  anl2026: [{ chance: 1, issues: [1, 4], size: { values: [5, 10] }, scoring: OPPOSED }],
  han2026: [{ chance: 1, issues: [3, 5], size: { values: [3, 5] }, scoring: { kind: "zero-sum" }, goods: true }],
} satisfies Record<string, readonly ScenarioKind[]>;

export type ScenarioLeague = keyof typeof LEAGUE_KINDS;

export const SCENARIO_LEAGUES = Object.keys(LEAGUE_KINDS) as ScenarioLeague[];
