// The statistics of a comparison, apart from how sessions are played.

import { EPSILON, type Random } from "@arena/domain";
import type { TestCase } from "../cases.ts";
import { ConfidenceSequence } from "./confidence-sequence.ts";

/** A case played once by each of the two agents, with the same seeds. */
export interface PairedResult {
  readonly scores: readonly [number, number];
  /** A hash of both sessions: equal only for pairs with the same moves and scores. */
  readonly traceHash: string;
}

export interface ExperimentDesign {
  readonly seatings: number;
  readonly opponents: number;
  readonly opponentsPerCase: number;
  /** No difference in score is larger than this. */
  readonly bound: number;
  readonly margin: number;
  readonly confidence: number;
  /** How many pairs the test may draw. */
  readonly maxPairs: number;
  /** How many pairs may be played at once. It has no effect on the result. */
  readonly concurrency: number;
  readonly random: Random;
  /** `serial` is new for each pair, and chooses its seeds. */
  play(which: TestCase, serial: number): Promise<PairedResult>;
}

export interface ExperimentResult {
  readonly verdict: "first" | "second" | "equivalent" | "undecided";
  /** Each agent's estimated mean score over all cases. */
  readonly scores: readonly [number, number];
  readonly difference: number;
  /** Null when every case is deterministic and has been played, which makes `difference` exact for these cases. */
  readonly interval: readonly [number, number] | null;
  readonly cases: number;
  readonly deterministicCases: number;
  /** The pairs that count as evidence. A deterministic case gives at most one. */
  readonly pairs: number;
  /** How many differences exceeded the bound, and counted as the bound. */
  readonly clipped: number;
}

/** An opponent's cases are deterministic once this many replays with other seeds have all gone the same way. */
const REPLAYS = 30;

/** Runs the tasks a few at a time, and yields their results in order. */
async function* inOrder<T>(tasks: Iterable<() => Promise<T>>, concurrency: number): AsyncGenerator<T> {
  const running: Promise<T>[] = [];
  try {
    for (const task of tasks) {
      const started = task();
      started.catch(() => {});
      if (running.push(started) >= concurrency) yield await running.shift()!;
    }
    while (running.length > 0) yield await running.shift()!;
  } finally {
    await Promise.allSettled(running);
  }
}

const keyOf = ({ seating, opponents }: TestCase): string => `${seating}/${opponents}`;

/**
 * Replays cases against this opponent with other seeds. Returns the pair of each case, or null once a replay differs.
 */
async function testDeterminism(design: ExperimentDesign, opponent: number): Promise<Map<string, PairedResult> | null> {
  const opponents = Array<number>(design.opponentsPerCase).fill(opponent);
  const seatings = design.random.shuffle([...Array(design.seatings).keys()]).slice(0, REPLAYS);
  const order = Array.from({ length: REPLAYS }, (_, i) => seatings[i % seatings.length]!).flatMap((seating, i) =>
    i < seatings.length ? [seating, seating] : [seating],
  );
  const tasks = order.map((seating, i) => async () => {
    const which = { seating, opponents };
    return { key: keyOf(which), pair: await design.play(which, 2 * REPLAYS * opponent + i) };
  });
  const first = new Map<string, PairedResult>();
  for await (const { key, pair } of inOrder(tasks, design.concurrency)) {
    if (!first.has(key)) first.set(key, pair);
    if (first.get(key)!.traceHash !== pair.traceHash) return null;
  }
  return first;
}

function meanScores(pairs: readonly PairedResult[]): [number, number] {
  const mean = (agent: 0 | 1): number => pairs.reduce((sum, { scores }) => sum + scores[agent], 0) / pairs.length;
  return [mean(0), mean(1)];
}

function verdictOf(shows: (level: number, side: 1 | -1) => boolean, margin: number): ExperimentResult["verdict"] {
  if (shows(-margin, 1) && shows(margin, -1)) return "equivalent";
  return shows(0, 1) ? "first" : shows(0, -1) ? "second" : "undecided";
}

/**
 * Estimates the mean difference in score over all cases. Cases are drawn uniformly. A deterministic one is then known
 * and leaves the draw, while any other may come again with new seeds.
 */
export async function runExperiment(design: ExperimentDesign): Promise<ExperimentResult> {
  const { seatings, opponents, opponentsPerCase, bound, margin, random } = design;
  const cases = seatings * opponents ** opponentsPerCase;
  const deterministic = new Set<number>();
  const known = new Map<string, PairedResult>();
  for (let opponent = 0; opponent < opponents; opponent++) {
    const pairs = await testDeterminism(design, opponent);
    if (pairs) deterministic.add(opponent);
    for (const [key, pair] of pairs ?? []) known.set(key, pair);
  }

  function* draws(): Generator<() => Promise<{ pair: PairedResult; key: string | null }>> {
    const taken = new Set(known.keys());
    for (let count = 0; count < design.maxPairs && taken.size < cases; ) {
      const seating = random.integer(0, seatings - 1);
      const which = {
        seating,
        opponents: Array.from({ length: opponentsPerCase }, () => random.integer(0, opponents - 1)),
      };
      const key = which.opponents.every((opponent) => deterministic.has(opponent)) ? keyOf(which) : null;
      if (key !== null && taken.has(key)) continue;
      if (key !== null) taken.add(key);
      const serial = 2 * REPLAYS * opponents + count++;
      yield async () => ({ key, pair: await design.play(which, serial) });
    }
  }

  let clipped = 0;
  const differenceOf = ({ scores: [first, second] }: PairedResult): number => {
    if (Math.abs(first - second) > bound + EPSILON) clipped++;
    return Math.min(Math.max(first - second, -bound), bound);
  };
  let knownSum = [...known.values()].reduce((sum, pair) => sum + differenceOf(pair), 0);
  const drawn: PairedResult[] = [];
  const sequence = new ConfidenceSequence(bound, design.confidence);
  const shown = (): ExperimentResult["verdict"] => verdictOf((level, side) => sequence.shows(level, side), margin);
  for await (const { pair, key } of inOrder(draws(), design.concurrency)) {
    // The mean of all cases, if those not yet known had this difference. Its expectation is the true mean.
    const whole = (difference: number): number => (knownSum + (cases - known.size) * difference) / cases;
    const difference = differenceOf(pair);
    sequence.add({ value: whole(difference), low: whole(-bound), high: whole(bound) });
    if (key === null) {
      drawn.push(pair);
    } else {
      known.set(key, pair);
      knownSum += difference;
    }
    if (shown() !== "undecided") break;
  }

  const deterministicCases = seatings * deterministic.size ** opponentsPerCase;
  const [fixed, varying] = [
    known.size > 0 ? [...known.values()] : drawn,
    drawn.length > 0 ? drawn : [...known.values()],
  ];
  const share = deterministicCases / cases;
  const scoreOf = (agent: 0 | 1): number => share * meanScores(fixed)[agent] + (1 - share) * meanScores(varying)[agent];
  const difference = scoreOf(0) - scoreOf(1);
  const exact = known.size === cases;
  return {
    verdict: exact ? verdictOf((level, side) => side * (difference - level) > 0, margin + EPSILON) : shown(),
    scores: [scoreOf(0), scoreOf(1)],
    difference,
    interval: exact ? null : sequence.interval(),
    cases,
    deterministicCases,
    pairs: known.size + drawn.length,
    clipped: exact ? 0 : clipped,
  };
}
