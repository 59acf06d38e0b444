import type { Action } from "@arena/protocol-schema";
import { protocolNamed } from "../protocols/index.ts";
import { MOST_CONCEALMENT_BIDS } from "../session/concealment.ts";
import { finishLimitOf } from "../session/limits.ts";
import type { Stage } from "./plan.ts";

/** For each kind of turn, an action that lets the session go on. */
const STALLING: readonly Action[] = [
  { type: "offer", bid: [] },
  { type: "reject" },
  { type: "feedback", value: "same" },
  { type: "announce", accepted: false },
];

/** The turns of a session that runs to its deadline. Every protocol repeats itself after two rounds. */
function mostTurns({ rules, parties, mediator }: Stage, rounds: number): number {
  const protocol = protocolNamed(rules.protocol);
  let turns = 0;
  for (let state = protocol.open(parties + Number(mediator !== null)); state.round <= 2; ) {
    turns += state.round === 1 ? Math.ceil(rounds / 2) : Math.floor(rounds / 2);
    state = protocol.next(state, STALLING.find(({ type }) => state.allowed.includes(type))!);
  }
  return turns;
}

/** The seconds that a session lasts when every answer takes as long as it may. Starting processes is not included. */
export function longestSession(stage: Stage): number {
  const { deadline, turnLimit, timeLimit } = stage.rules;
  const negotiating = "rounds" in deadline ? mostTurns(stage, deadline.rounds) * turnLimit : deadline.seconds;
  const finishing = finishLimitOf(stage.rules, MOST_CONCEALMENT_BIDS);
  // One more turn limit: for `start` under rounds, and under seconds for the turn in which the deadline passes.
  return Math.min(negotiating + turnLimit, timeLimit ?? Number.POSITIVE_INFINITY) + finishing;
}
