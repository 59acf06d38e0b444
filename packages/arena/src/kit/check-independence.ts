// Finds an agent that carries something from one session to the next, such as a counter in a module.

import type { Host } from "../agents/host.ts";
import { readTrace } from "../session/trace.ts";
import type { Check } from "./check.ts";
import type { Trial } from "./checklist.ts";
import { type AgentUnderTest, playTrial } from "./trial-session.ts";

export const INDEPENDENCE = "independence of earlier sessions";

/** Long enough for a small drift in the agent's target to change an offer. */
const ROUNDS = 40;
const CARRIED_HINT =
  "Its results will change with --jobs and from machine to machine. Keep a session's state inside that session, not in a module, a static field or a file; to learn between sessions, use persistent data. Or play with --processes fresh.";
const UNSEEDED_HINT =
  'No seed will repeat its results. Draw random numbers from the "seed" in "start", and do not go by the clock.';

/** Plays the trials in order in one new process. Gives each one's actions, or null if a session failed. */
async function playInNewProcess(
  host: Host,
  tested: AgentUnderTest,
  trials: readonly Trial[],
  signal?: AbortSignal,
): Promise<string[] | null> {
  const link = await host.pool.acquire(tested.program, true);
  try {
    const plays: string[] = [];
    for (const trial of trials) {
      const { played } = await playTrial(host, tested, link, { trial, memory: null, signal });
      if (played.conclusion.violation || link.lateReplies.finishOverdue) return null;
      plays.push(JSON.stringify([...readTrace(played.trace)]));
    }
    return plays;
  } finally {
    host.pool.release(link, false);
  }
}

/** Plays `plain` as a process's first session and again after others, with the same seeds. */
export async function checkIndependence(
  host: Host,
  tested: AgentUnderTest,
  plain: Trial,
  signal?: AbortSignal,
): Promise<Check> {
  const name = INDEPENDENCE;
  const trial = { ...plain, deadline: { rounds: ROUNDS } };
  const other = { ...plain, place: 1 - plain.place, partner: "conceder" };
  const plays = await playInNewProcess(host, tested, [trial, other, trial, other, other, trial], signal);
  if (!plays) return { name, status: "skipped", message: "it did not finish several sessions in one process" };
  const repeats = plays[2] === plays[0] && plays[5] === plays[0] && plays[3] === plays[1] && plays[4] === plays[1];
  if (repeats) return { name, status: "passed" };
  const again = await playInNewProcess(host, tested, [trial, other, trial, other, other, trial], signal);
  return again && again.join() !== plays.join()
    ? {
        name,
        status: "warning",
        message: "it played the same session differently in two new processes",
        hint: UNSEEDED_HINT,
      }
    : {
        name,
        status: "warning",
        message: "its play depends on the sessions that its process played before",
        hint: CARRIED_HINT,
      };
}
