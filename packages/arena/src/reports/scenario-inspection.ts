import {
  analyse,
  type Bid,
  type Issue,
  type Measures,
  measure,
  type NamedBid,
  nameBid,
  outcomeCount,
  type Point,
  type Profile,
  type Scenario,
  type Uncertainty,
  utilityOf,
} from "@arena/domain";

export interface NamedPoint {
  readonly bid: NamedBid;
  readonly utilities: readonly number[];
}

export interface ProfileSummary {
  readonly name: string;
  readonly description: string | null;
  readonly kind: Profile["kind"];
  readonly reservation: number;
  readonly discount: number;
  readonly uncertainty: Uncertainty | null;
}

export interface ScenarioSummary {
  readonly name: string;
  readonly description: string | null;
  readonly issues: readonly Issue[];
  /** A decimal string, since the count may pass 2^53. */
  readonly outcomes: string;
  readonly profiles: readonly ProfileSummary[];
}

export interface NamedAnalysis {
  readonly exact: boolean;
  readonly opposition: number;
  readonly nash: NamedPoint | null;
  readonly nashPoints: readonly NamedPoint[];
  readonly egalitarian: NamedPoint;
  readonly kalaiSmorodinsky: NamedPoint;
  readonly maxWelfare: NamedPoint;
  readonly pareto: readonly NamedPoint[];
}

export type InspectedBid = NamedPoint & Partial<Measures>;

/** What `arena scenario inspect --json` prints. The analysis is there with two or more profiles. */
export type Inspection = ScenarioSummary & { readonly bids: readonly InspectedBid[] } & (
    | NamedAnalysis
    | { readonly exact?: undefined }
  );

export function summariseScenario({ name, description, domain, profiles }: Scenario): ScenarioSummary {
  return {
    name,
    description: description ?? null,
    issues: domain.issues,
    outcomes: String(outcomeCount(domain)),
    profiles: profiles.map(({ name, description, profile: { kind, reservation, discount }, uncertainty }) => ({
      name,
      description: description ?? null,
      kind,
      reservation,
      discount,
      uncertainty: uncertainty ?? null,
    })),
  };
}

/** Every utility is undiscounted. */
export function inspectScenario(scenario: Scenario, bids: readonly Bid[]): Inspection {
  const profiles = scenario.profiles.map(({ profile }) => profile);
  const named = ({ bid, utilities }: Point): NamedPoint => ({ bid: nameBid(scenario.domain, bid), utilities });
  const points = bids.map((bid) => named({ bid, utilities: profiles.map((profile) => utilityOf(profile, bid)) }));
  if (profiles.length < 2) return { ...summariseScenario(scenario), bids: points };
  const analysis = analyse(scenario.domain, profiles);
  return {
    ...summariseScenario(scenario),
    bids: points.map((point) => ({ ...point, ...measure(analysis, profiles, point.utilities, 0) })),
    exact: analysis.exact,
    opposition: analysis.opposition,
    nash: analysis.nash && named(analysis.nash),
    nashPoints: analysis.nashPoints.map(named),
    egalitarian: named(analysis.egalitarian),
    kalaiSmorodinsky: named(analysis.kalaiSmorodinsky),
    maxWelfare: named(analysis.maxWelfare),
    pareto: analysis.pareto.map(named),
  };
}
