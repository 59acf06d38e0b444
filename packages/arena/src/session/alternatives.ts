import { nameBid } from "@arena/domain";
import type { Finished } from "@arena/protocol-schema";
import { type Conclusion, Game } from "./game.ts";
import type { Played } from "./referee.ts";
import type { Alternative } from "./result.ts";
import { payoffOf } from "./scoring.ts";
import type { SessionSpec } from "./spec.ts";

type Claim = NonNullable<Finished["alternatives"]>[number];

/**
 * Multi-acceptance: the party says when each of its other acceptance conditions would have accepted or left, and the
 * arena works out from the trace where that would have led.
 */
export function evaluateAlternatives(
  spec: SessionSpec,
  played: Played,
  seat: number,
  claims: readonly Claim[],
): Alternative[] {
  const byRound = new Map<number, Claim[]>();
  for (const claim of claims) if (claim.round) byRound.set(claim.round, [...(byRound.get(claim.round) ?? []), claim]);

  const reached = new Map<Claim, Conclusion>();
  const game = new Game(spec);
  let lastSeat = -1;
  for (const event of game.replay(played.trace)) {
    lastSeat = event.seat;
    for (const claim of (event.seat === seat && byRound.get(event.round)) || []) {
      const action = { type: claim.action ?? "accept" } as const;
      const branch = game.violationOf(action) ? null : game.branch(action);
      if (branch?.position.over && !reached.has(claim)) reached.set(claim, branch.conclude(event.time));
    }
  }
  // A condition that never acts shares the real ending, unless this party's own action ended the session.
  const actualEnd = game.position.over && lastSeat === seat ? undefined : played.conclusion;

  return claims.map((claim) => {
    const { name } = claim;
    const end = claim.round ? reached.get(claim) : actualEnd;
    // Where a party votes, a round does not say which offer was meant, and each vote changes what follows.
    if (!end || !game.protocol.alternating)
      return { name, ending: null, agreement: null, rounds: null, time: null, utility: null, discounted: null };
    const agreement = end.agreement && nameBid(spec.scenario.domain, end.agreement);
    const payoff = payoffOf(spec, end, seat, spec.seats[seat]!.profile!.profile);
    return { name, ending: end.ending, agreement, rounds: end.rounds, time: end.time, ...payoff };
  });
}
