import {
  type Analysis,
  type Bid,
  bidAt,
  canList,
  createRandom,
  type Domain,
  everyUtility,
  type Profile,
  randomBid,
  utilityOf,
} from "@arena/domain";
import type { Cloud } from "../charts/cloud.ts";

export interface SpaceRequest {
  readonly domain: Domain;
  readonly profiles: readonly [Profile, Profile];
}

/** The outcomes of a domain as two parties see them. */
export interface Outcomes extends Cloud {
  /** The bids that were drawn, when there are too many to list them all. */
  readonly sample: readonly Bid[] | null;
}

export interface Space extends SpaceRequest {
  readonly outcomes: Outcomes;
  readonly analysis: Analysis;
}

const SAMPLE_SIZE = 10_000;
/** Steps of evaluation for each profile, which bounds the wait for a nonlinear one. */
const LISTING_WORK = 50_000_000;

export function outcomesOf({ domain, profiles }: SpaceRequest): Outcomes {
  const random = createRandom(0);
  const sample = canList(domain, profiles, LISTING_WORK)
    ? null
    : Array.from({ length: SAMPLE_SIZE }, () => randomBid(domain, random));
  const column = (profile: Profile): Float32Array =>
    new Float32Array(sample?.map((bid) => utilityOf(profile, bid)) ?? everyUtility(domain, profile));
  return { xs: column(profiles[0]), ys: column(profiles[1]), sample };
}

export function outcomeAt({ domain, outcomes }: Space, index: number): Bid {
  return outcomes.sample?.[index] ?? bidAt(domain, index);
}
