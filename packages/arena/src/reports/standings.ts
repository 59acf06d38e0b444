import { setupOf } from "../plan/facts.ts";
import type { SessionResult, Timing } from "../session/result.ts";
import type { RunReader } from "../store/reader.ts";
import { AgentTally, type Imputed } from "./agent-tally.ts";
import { tallyBoa } from "./boa.ts";
import { type Figure, RANKED_FIGURES, readerOf, SeatMeans } from "./figures.ts";
import { headToHeadOf } from "./head-to-head.ts";
import { NoteTally } from "./notes.ts";
import { Pairings } from "./pairings.ts";
import { evidenceFor } from "./ranks.ts";
import type { Ranking, RunResults, Standing, StandingsView } from "./results.ts";
import { SAME_SCORE } from "./statistics.ts";
import { summariesOf } from "./summaries.ts";
import { byName, entry, SessionTally, ViolationTally } from "./tallies.ts";
import { checkEntered, isKept, totalWithout } from "./without.ts";

export type { RunResults, Standing, StandingsView };

/** The fewest scenarios from which the variance between scenarios gives a useful interval. */
const SCENARIOS_TO_GENERALISE = 5;

/** The parts of a run's results that do not come from its sessions. */
type RunFacts = Pick<RunResults, "folder" | "seed" | "sandbox" | "sessions" | "setup">;

/** Live standings. Memory grows with the number of different pairings, never with repeats. */
export class Standings {
  /** How many sessions are in them. */
  played = 0;
  private readonly rankBy: Ranking;
  private readonly without: readonly string[];
  private readonly scores = new Pairings(readerOf("score"));
  private readonly values: Pairings;
  private readonly agents = new Map<string, AgentTally>();
  private readonly scenarios = new Map<string, SessionTally>();
  private readonly violations = new ViolationTally();
  private readonly notes = new NoteTally();
  private readonly boa = tallyBoa();
  private readonly endings = { agreement: 0, deadline: 0, walkaway: 0, violation: 0 };

  constructor({ rankBy = "score", without = [] }: StandingsView = {}) {
    this.rankBy = rankBy;
    this.without = [...new Set(without)];
    this.values = rankBy === "score" ? this.scores : new Pairings(readerOf(RANKED_FIGURES[rankBy].figure));
  }

  /** Add each session once. An aborted one is passed over, so its later playing may be added too. */
  add(result: SessionResult, timing?: Timing, notes: readonly string[] = []): void {
    const { ending, violation } = result;
    if (ending === "aborted" || !isKept(result, this.without)) return;
    this.played++;
    this.endings[ending]++;
    if (violation) this.violations.add(violation.kind);
    this.scores.add(result);
    if (this.values !== this.scores) this.values.add(result);
    this.notes.add(result, notes);
    this.boa.add(result);
    entry(this.scenarios, result.scenario, () => new SessionTally()).add(result);
    for (const party of result.parties)
      entry(this.agents, party.agent, () => new AgentTally()).add(result, party, timing);
  }

  /** Takes time in proportion to the agents times the different pairings. `factsOf` gives the facts. */
  report({ setup, ...facts }: RunFacts): RunResults {
    const { rankBy, without, scores, values } = this;
    const { figure, sign } = RANKED_FIGURES[rankBy];
    const unit = this.scenarios.size >= SCENARIOS_TO_GENERALISE ? "scenario" : "pairing";
    const order = this.ranked();
    const names = order.map(({ agent }) => agent);
    const { neighbours, rankRanges } = evidenceFor(order, values, unit, sign);
    const standings = order.map(({ agent, rank, tally, imputed, mean }, place): Standing => {
      const { byOpponent, byScenario, ...all } = summariesOf({ unit, scores, figure, values }, agent, imputed, names);
      const { exact, violations, thinking, cpu } = tally;
      return {
        ...{ agent, rank, rankRange: rankRanges[place]!, ...all },
        ...{ advantage: mean("advantage")!, utility: mean("utility")!, welfare: mean("welfare")! },
        ...{ paretoDistance: mean("paretoDistance"), nashDistance: mean("nashDistance"), exact },
        violations: violations.summary(),
        ...(thinking.value !== null && { timing: { thinking: thinking.value, cpu: cpu.value } }),
        ...{ byOpponent, byScenario },
      };
    });
    const scenarios = [...this.scenarios]
      .sort(([a], [b]) => byName(a, b))
      .map(([scenario, tally]) => ({ scenario, ...tally.summary() }));
    return {
      ...facts,
      endings: { ...this.endings },
      violations: this.violations.summary(),
      exact: scenarios.every(({ exact }) => exact),
      ...{ unit, rankBy, without, standings, neighbours, scenarios },
      ...this.boa.summary(),
      headToHead: headToHeadOf(standings),
      notes: this.notes.summary(),
      setup,
    };
  }

  /** Best first. An agent without the figure comes last. */
  private ranked(): RankedAgent[] {
    const { figure, sign } = RANKED_FIGURES[this.rankBy];
    const agents = [...this.agents].map(([agent, tally]) => {
      const imputed = tally.imputed();
      const all = new SeatMeans();
      for (const part of [tally.played, imputed.all]) if (part.seats > 0) all.addLike(part, part.seats);
      const mean = (wanted: Figure): number | null => all.of(wanted).value;
      const value = mean(figure);
      return { agent, tally, imputed, mean, merit: value === null ? -Number.MAX_VALUE : sign * value };
    });
    const lead = (a: { merit: number }, b: { merit: number }): number =>
      Math.abs(a.merit - b.merit) <= SAME_SCORE ? 0 : a.merit - b.merit;
    agents.sort((a, b) => lead(b, a) || byName(a.agent, b.agent));
    return agents.map((each) => ({ ...each, rank: 1 + agents.findIndex((other) => lead(other, each) === 0) }));
  }
}

interface RankedAgent extends Pick<Standing, "agent" | "rank"> {
  readonly tally: AgentTally;
  readonly imputed: Imputed;
  mean(figure: Figure): number | null;
}

/** `counts` are of the sessions that seat nobody who is left out. */
export function factsOf(run: RunReader, counts: RunFacts["sessions"]): RunFacts {
  const provenance = run.provenance();
  const levels = provenance.map(({ sandbox }) => sandbox);
  const sandbox = (["off", "basic"] as const).find((level) => levels.includes(level)) ?? "os";
  return { folder: run.folder, seed: run.plan.seed, sandbox, sessions: counts, setup: setupOf(run.plan, provenance) };
}

/** Without `timings`, the same sessions always give the same results. */
export function resultsOf(
  run: RunReader,
  { timings, ...view }: StandingsView & { timings?: boolean } = {},
): RunResults {
  const { without = [] } = view;
  checkEntered(run.plan, without);
  const standings = new Standings(view);
  const notesOf = run.notesInOrder();
  // Counted here, so that counts and standings agree while another process is still adding sessions.
  let aborted = 0;
  const add = (result: SessionResult, timing?: Timing): void => {
    if (result.ending === "aborted" && isKept(result, without)) aborted++;
    standings.add(result, timing, notesOf(result.index));
  };
  if (timings) for (const { result, timing } of run.sessions()) add(result, timing);
  else for (const result of run.results()) add(result);
  return standings.report(factsOf(run, { total: totalWithout(run, without), played: standings.played, aborted }));
}
