import type { SessionResult, Timing } from "../session/result.ts";
import type { RunReader } from "../store/reader.ts";
import { tallyBoa } from "./boa.ts";
import { type ByScenario, type PairingScores, Pairings } from "./pairings.ts";
import type { NeighbourTest, RunResults, ScoreSummary, Standing } from "./results.ts";
import { type Cluster, type Estimate, estimate, holm, intervalOf, pool, pValueOf, SAME_SCORE } from "./statistics.ts";
import { byName, entry, Mean, SessionTally, ViolationTally } from "./tallies.ts";

export type { RunResults, Standing };

/** The fewest scenarios from which the variance between scenarios gives a useful interval. */
const SCENARIOS_TO_GENERALISE = 5;
const SIGNIFICANCE = 0.05;

type Unit = RunResults["unit"];

/** The parts of a run's results that do not come from its sessions. */
export type RunFacts = Pick<RunResults, "folder" | "seed" | "sandbox" | "sessions">;

class AgentTally {
  readonly shared = new SessionTally();
  readonly violations = new ViolationTally();
  readonly score = new Mean();
  readonly utility = new Mean();
  readonly thinking = new Mean();
  readonly cpu = new Mean();
}

function estimateBy(unit: Unit, clusters: ByScenario<Cluster>): Estimate {
  const scenarios = [...clusters.values()];
  return estimate(unit === "scenario" ? [scenarios.map(pool)] : scenarios);
}

function byOpponent(scores: ByScenario<PairingScores>): Map<string, ByScenario<PairingScores>> {
  const opponents = new Map<string, ByScenario<PairingScores>>();
  for (const [scenario, within] of scores) {
    for (const pairing of within) {
      for (const opponent of pairing.opponents) {
        const against = entry(opponents, opponent, () => new Map());
        entry(against, scenario, (): PairingScores[] => []).push(pairing);
      }
    }
  }
  return opponents;
}

/** Live standings. Memory grows with the number of different pairings, never with repeats. */
export class Standings {
  private readonly pairings = new Pairings();
  private readonly agents = new Map<string, AgentTally>();
  private readonly scenarios = new Map<string, SessionTally>();
  private readonly violations = new ViolationTally();
  private readonly boa = tallyBoa();
  private readonly endings = { agreement: 0, deadline: 0, walkaway: 0, violation: 0 };
  /** Scores lie in 0..1 but for elicitation costs and unnormalised profiles. No interval reaches beyond. */
  private lowest = 0;
  private highest = 1;

  /** Add each session once. An aborted one is passed over, so its later playing may be added too. */
  add(result: SessionResult, timing?: Timing): void {
    const { ending, violation } = result;
    if (ending === "aborted") return;
    this.endings[ending]++;
    if (violation) this.violations.add(violation.kind);
    this.pairings.add(result);
    this.boa.add(result);
    entry(this.scenarios, result.scenario, () => new SessionTally()).add(result);
    for (const { seat, agent, score, utility } of result.parties) {
      const tally = entry(this.agents, agent, () => new AgentTally());
      tally.shared.add(result);
      tally.score.add(score);
      tally.utility.add(utility);
      tally.thinking.add(timing?.seats[seat]?.thinking);
      tally.cpu.add(timing?.seats[seat]?.cpu);
      if (violation?.seat === seat) tally.violations.add(violation.kind);
      this.lowest = Math.min(this.lowest, score);
      this.highest = Math.max(this.highest, score);
    }
  }

  /** Takes time in proportion to the number of different pairings. `factsOf(run)` gives the facts. */
  report(facts: RunFacts): RunResults {
    const unit = this.scenarios.size >= SCENARIOS_TO_GENERALISE ? "scenario" : "pairing";
    const lead = (a: string, b: string): number => {
      const gap = this.agents.get(a)!.score.value! - this.agents.get(b)!.score.value!;
      return Math.abs(gap) <= SAME_SCORE ? 0 : gap;
    };
    const order = [...this.agents.keys()].sort((a, b) => lead(b, a) || byName(a, b));
    const scenarios = [...this.scenarios]
      .sort(([a], [b]) => byName(a, b))
      .map(([scenario, tally]) => ({ scenario, ...tally.summary() }));
    return {
      ...facts,
      endings: { ...this.endings },
      violations: this.violations.summary(),
      exact: scenarios.every(({ exact }) => exact),
      unit,
      standings: order.map((agent) => {
        const rank = 1 + order.findIndex((other) => lead(other, agent) === 0);
        return { agent, rank, ...this.standingOf(agent, order, unit) };
      }),
      neighbours: this.neighbours(order, unit),
      scenarios,
      ...this.boa.summary(),
    };
  }

  private scoreSummary(unit: Unit, scores: ByScenario<PairingScores>): ScoreSummary {
    let [sessions, agreements] = [0, 0];
    for (const within of scores.values()) {
      for (const pairing of within) {
        sessions += pairing.count;
        agreements += pairing.agreements;
      }
    }
    const score = estimateBy(unit, scores);
    const bounds = intervalOf(score);
    const interval = bounds && ([Math.max(bounds[0], this.lowest), Math.min(bounds[1], this.highest)] as const);
    return { sessions, score: score.mean, interval, agreementRate: agreements / sessions };
  }

  private standingOf(agent: string, order: readonly string[], unit: Unit): Omit<Standing, "agent" | "rank"> {
    const { shared, utility, violations, thinking, cpu } = this.agents.get(agent)!;
    const scores = this.pairings.scoresOf(agent);
    const opponents = byOpponent(scores);
    return {
      ...this.scoreSummary(unit, scores),
      utility: utility.value!,
      ...shared.summary(),
      violations: violations.summary(),
      ...(thinking.value !== null && { timing: { thinking: thinking.value, cpu: cpu.value } }),
      byOpponent: order
        .filter((opponent) => opponents.has(opponent))
        .map((opponent) => ({ opponent, ...this.scoreSummary(unit, opponents.get(opponent)!) })),
      byScenario: [...scores]
        .sort(([a], [b]) => byName(a, b))
        .map((one) => ({ scenario: one[0], ...this.scoreSummary("pairing", new Map([one])) })),
    };
  }

  private neighbours(order: readonly string[], unit: Unit): NeighbourTest[] {
    const differences = order
      .slice(1)
      .map((lower, i) => estimateBy(unit, this.pairings.differencesOf(order[i]!, lower)));
    // Neighbours are selected by their scores, so the correction counts every pair of agents.
    const corrected = holm(differences.map(pValueOf), (order.length * (order.length - 1)) / 2);
    return differences.map(({ mean, clusters }, i) => {
      const p = corrected[i] ?? null;
      const differs = p !== null && p < SIGNIFICANCE && mean > 0;
      const difference = clusters > 0 ? mean : null;
      return { higher: order[i]!, lower: order[i + 1]!, difference, units: clusters, p, differs };
    });
  }
}

export function factsOf(run: RunReader): RunFacts {
  const levels = run.provenance().map(({ sandbox }) => sandbox);
  const sandbox = (["off", "basic"] as const).find((level) => levels.includes(level)) ?? "os";
  return { folder: run.folder, seed: run.plan.seed, sandbox, sessions: run.counts() };
}

/** Without `timings`, the same sessions always give the same results. */
export function resultsOf(run: RunReader, { timings = false }: { timings?: boolean } = {}): RunResults {
  const standings = new Standings();
  const sessions = { total: run.counts().total, played: 0, aborted: 0 };
  const add = (result: SessionResult, timing?: Timing): void => {
    // Counted here, so that counts and standings agree while another process is still adding sessions.
    sessions[result.ending === "aborted" ? "aborted" : "played"]++;
    standings.add(result, timing);
  };
  if (timings) for (const { result, timing } of run.sessions()) add(result, timing);
  else for (const result of run.results()) add(result);
  return standings.report({ ...factsOf(run), sessions });
}
