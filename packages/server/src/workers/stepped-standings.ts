import { isImputed } from "@arena/core/reports/figures";
import { byName, entry } from "@arena/core/reports/tallies";
import type { SessionResult } from "@arena/core/session/result";
import type { Results } from "../contract/types.ts";

const STEP = 5;

interface Total {
  sum: number;
  sessions: number;
}

interface Tally {
  readonly all: Total;
  next?: Total;
  shown?: Total;
}

/**
 * The standings that a competitor sees of an unfinished run. Two means that are one session apart give away that
 * session's score, so each moves in steps. It stays a step behind, so that the final mean is a step away too.
 */
export class SteppedStandings {
  private readonly agents = new Map<string, Tally>();

  add(result: Pick<SessionResult, "parties" | "forfeit" | "violation">): void {
    for (const { agent, seat, score } of result.parties) {
      if (isImputed(result, seat)) continue;
      const tally = entry(this.agents, agent, (): Tally => ({ all: { sum: 0, sessions: 0 } }));
      tally.all.sum += score;
      if (++tally.all.sessions % STEP === 0) Object.assign(tally, { shown: tally.next, next: { ...tally.all } });
    }
  }

  rows(): Results["standings"] {
    return [...this.agents]
      .flatMap(([agent, { shown }]) =>
        shown ? { agent, sessions: shown.sessions, score: shown.sum / shown.sessions } : [],
      )
      .sort((a, b) => b.score - a.score || byName(a.agent, b.agent));
  }
}
