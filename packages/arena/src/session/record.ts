import { discounted, nameBid } from "@arena/domain";
import { advantageOf } from "./advantage.ts";
import { evaluateAlternatives } from "./alternatives.ts";
import { accuracyOf, accuracyShare } from "./concealment.ts";
import type { Conclusion } from "./game.ts";
import type { Measurer } from "./measures.ts";
import { evaluateModels } from "./model-accuracy.ts";
import type { Party } from "./party.ts";
import { fileWritesOf, persistentWritesOf } from "./persistent-writes.ts";
import type { Played } from "./referee.ts";
import type { PartyResult, SessionRecord, SessionResult } from "./result.ts";
import { noDealPayoff, payoffOf } from "./scoring.ts";
import { partiesOf, type SessionSpec } from "./spec.ts";
import { TraceWriter } from "./trace.ts";

/** Scores a conclusion. `bothers` and `accuracies` are by seat. An aborted session needs no measurer. */
export function resultOf(
  spec: SessionSpec,
  conclusion: Conclusion,
  bothers: readonly number[],
  measurer: Measurer | null,
  accuracies: readonly number[] = [],
): SessionResult {
  const { ending, agreement, rounds, turns, time, violation } = conclusion;
  const { deadline, roundRange, score: rule } = spec.rules;
  const parties = partiesOf(spec).map(({ seat, agent, profile }): PartyResult => {
    const { utility, discounted } = payoffOf(spec, conclusion, seat, profile.profile);
    const bother = bothers[seat] ?? 0;
    const perceived = profile.uncertainty && agreement ? null : discounted;
    const advantage = advantageOf(spec.scenario.domain, profile.profile, conclusion, { seat, discounted, bother });
    const score = rule === "utility" ? discounted - bother : advantage + accuracyShare(accuracies, seat);
    const accuracy = rule === "concealment" && { accuracy: accuracies[seat] ?? 0 };
    return {
      seat,
      agent,
      profile: profile.name,
      utility,
      discounted,
      perceived,
      bother,
      score,
      advantage,
      ...accuracy,
    };
  });
  // After a violation, no single outcome need give what the parties receive, so the measures are those of no deal.
  const measuresNoDeal = violation && spec.rules.penalty !== "genius" && !conclusion.byFirstRule;
  const payoffs = measuresNoDeal
    ? partiesOf(spec).map(({ profile }) => noDealPayoff(spec.rules, profile.profile, time).discounted)
    : parties.map((party) => party.discounted);
  return {
    index: spec.index,
    scenario: spec.scenario.name,
    protocol: spec.rules.protocol,
    mediator: spec.seats.find(({ role }) => role === "mediator")?.agent ?? null,
    ending,
    agreement: agreement && nameBid(spec.scenario.domain, agreement),
    rounds,
    turns,
    time,
    violation,
    parties,
    measures: measurer?.measure(spec, payoffs, time) ?? {
      paretoDistance: null,
      nashDistance: null,
      welfare: 0,
      exact: false,
    },
    ...(roundRange && "rounds" in deadline && { drawnRounds: deadline.rounds }),
    ...(conclusion.timeLimitReached && { timeLimitReached: true }),
    ...(violation && spec.rules.penalty === "forfeit" && { forfeit: true }),
  };
}

/** Adds what the party itself reported in `finished`. None of it changes a score. */
function withReports(spec: SessionSpec, played: Played, result: PartyResult): PartyResult {
  const party = played.parties[result.seat]!;
  const { perceived, alternatives } = party.finishedMessage ?? {};
  const { discount } = party.spec.profile!.profile;
  const estimate = typeof perceived === "number" ? discounted(perceived, discount, played.conclusion.time) : null;
  const models = evaluateModels(spec, party);
  return {
    ...result,
    perceived: result.perceived ?? estimate,
    ...(alternatives?.length && { alternatives: evaluateAlternatives(spec, played, result.seat, alternatives) }),
    ...(models.length > 0 && { models }),
  };
}

export function recordOf(spec: SessionSpec, played: Played, measurer: Measurer): SessionRecord {
  const { conclusion, parties, trace, elicitations, seconds } = played;
  const notes = [...played.notes];
  const usage = parties.map(({ link }) => link.meter?.collect());
  const bothers = parties.map(({ bother }) => bother);
  // An offender gets no share, or breaking off after learning the opponent's preferences could pay.
  const judged = (party: Party): number =>
    party.spec.profile && party.seat !== conclusion.violation?.seat ? accuracyOf(spec, party) : 0;
  const accuracies = spec.rules.score === "concealment" ? parties.map(judged) : [];
  const result = resultOf(spec, conclusion, bothers, measurer, accuracies);
  return {
    result: { ...result, parties: result.parties.map((party) => withReports(spec, played, party)) },
    timing: {
      startedAt: Math.round(Date.now() - seconds * 1000),
      seconds,
      seats: parties.map(({ thinking, seat }) => ({ thinking: thinking / 1000, cpu: usage[seat]?.cpu ?? null })),
    },
    trace,
    elicitations,
    output: usage.map((each) => each?.output ?? ""),
    persistentWrites: persistentWritesOf(spec, played, (text) => notes.push(text)),
    ...(spec.rules.persistence === "files" && { fileWrites: fileWritesOf(played, (text) => notes.push(text)) }),
    notes,
  };
}

/** The record of a session that the host could not play. */
export function abortedRecord(spec: SessionSpec, fault: string): SessionRecord {
  const nothing = { agreement: null, violation: null, unavoidable: [], compensation: null };
  const conclusion: Conclusion = { ending: "aborted", rounds: 0, turns: 0, time: 0, ...nothing };
  return {
    result: { ...resultOf(spec, conclusion, [], null), fault },
    timing: { startedAt: Date.now(), seconds: 0, seats: spec.seats.map(() => ({ thinking: 0, cpu: null })) },
    trace: new TraceWriter().finish(),
    elicitations: [],
    output: spec.seats.map(() => ""),
    notes: [],
    persistentWrites: [],
  };
}
