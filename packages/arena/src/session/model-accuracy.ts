import { correlation, rankCorrelation, utilityOf } from "@arena/domain";
import type { Party } from "./party.ts";
import type { ModelAccuracy } from "./result.ts";
import type { SessionSpec } from "./spec.ts";

/** Compares a party's estimates of the probe bids with its opponents' true profiles, which it never sees. */
export function evaluateModels(spec: SessionSpec, { seat: own, probe, finishedMessage }: Party): ModelAccuracy[] {
  return spec.seats.flatMap(({ profile }, seat) => {
    const estimates = finishedMessage?.estimates?.find((each) => each.seat === seat)?.utilities;
    if (!probe || !profile || seat === own || estimates?.length !== probe.length) return [];
    const truth = probe.map((bid) => utilityOf(profile.profile, bid));
    const accuracy = {
      seat,
      correlation: correlation(estimates, truth),
      rankCorrelation: rankCorrelation(estimates, truth),
      meanError: truth.reduce((sum, utility, i) => sum + Math.abs(utility - estimates[i]!) / truth.length, 0),
    };
    return Number.isFinite(accuracy.meanError) ? [accuracy] : [];
  });
}
