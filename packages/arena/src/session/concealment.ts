// ANL 2026's score: besides its advantage, a party gets its share of the accuracy of the two parties' opponent models.

import { kendallTau, utilityOf } from "@arena/domain";
import type { Party } from "./party.ts";
import type { SessionSpec } from "./spec.ts";

/** A domain with more outcomes is sampled. */
export const MOST_CONCEALMENT_BIDS = 100_000;

/** From 0 to 1, by Kendall's tau-b. A model that is missing, or rates all bids alike, has 0. */
export function accuracyOf(spec: SessionSpec, { seat: own, probe, finishedMessage }: Party): number {
  const seat = spec.seats.findIndex(({ profile }, other) => profile !== null && other !== own);
  const estimates = finishedMessage?.estimates?.find((each) => each.seat === seat)?.utilities;
  if (!probe || estimates?.length !== probe.length) return 0;
  const { profile } = spec.seats[seat]!.profile!;
  const tau = kendallTau(
    estimates,
    probe.map((bid) => utilityOf(profile, bid)),
  );
  return tau === null ? 0 : (tau + 1) / 2;
}

/** `accuracies` is by seat. */
export function accuracyShare(accuracies: readonly number[], seat: number): number {
  const total = accuracies.reduce((sum, accuracy) => sum + accuracy, 0);
  return total > 0 ? accuracies[seat]! / total : 0;
}
