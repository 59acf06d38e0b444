// Finds an agent that carries something from one session to the next, such as a counter in a module.

import type { Host } from "../agents/host.ts";
import type { Link } from "../session/link.ts";
import { readTrace } from "../session/trace.ts";
import type { Check } from "./check.ts";
import type { Trial } from "./checklist.ts";
import { type AgentUnderTest, playTrial, withNewProcess } from "./trial-session.ts";

export const INDEPENDENCE = "independence of earlier sessions";

/** Long enough for a small drift in the agent's target to change an offer. */
const ROUNDS = 40;
const CARRIED_HINT =
  "Its results will change with --jobs and from machine to machine. Keep a session's state inside that session, not in a module, a static field or a file; to learn between sessions, use persistent data. Or play with --processes fresh.";
const UNSEEDED_HINT =
  'No seed will repeat its results. Draw random numbers from the "seed" in "start", and do not go by the clock.';

/** Plays `plain` as the first session of `unused`, a new process, and again after others, with the same seeds. */
export async function checkIndependence(
  host: Host,
  tested: AgentUnderTest,
  { plain, unused, signal }: { plain: Trial; unused: Link; signal?: AbortSignal },
): Promise<Check> {
  const name = INDEPENDENCE;
  const long = { ...plain, deadline: { rounds: ROUNDS } };
  const other = { ...plain, place: 1 - plain.place, partner: "conceder" };

  /** Each session's actions, or null if one failed. */
  async function playAll(link: Link): Promise<string[] | null> {
    const plays: string[] = [];
    for (const trial of [long, other, long, other, other, long]) {
      const { played } = await playTrial(host, tested, link, { trial, memory: null, signal });
      if (played.conclusion.violation || link.lateReplies.finishOverdue) return null;
      plays.push(JSON.stringify([...readTrace(played.trace)]));
    }
    return plays;
  }

  const plays = await playAll(unused);
  if (!plays) return { name, status: "skipped", message: "it did not finish several sessions in one process" };
  const repeats = plays[2] === plays[0] && plays[5] === plays[0] && plays[3] === plays[1] && plays[4] === plays[1];
  if (repeats) return { name, status: "passed" };
  const again = await withNewProcess(host, tested, playAll);
  const [message, hint] =
    again && again.join() !== plays.join()
      ? ["it played the same session differently in two new processes", UNSEEDED_HINT]
      : ["its play depends on the sessions that its process played before", CARRIED_HINT];
  return { name, status: "warning", message, hint };
}
