// The check for an agent that offers several sessions at once: it must play them as it does one at a time.

import { isDeepStrictEqual } from "node:util";
import type { Host } from "../agents/host.ts";
import type { Link } from "../session/link.ts";
import { SharedLink } from "../session/shared-link.ts";
import { readTrace } from "../session/trace.ts";
import type { Check } from "./check.ts";
import { plainScenario } from "./check-scenarios.ts";
import type { Trial } from "./checklist.ts";
import { type AgentUnderTest, playTrial, withNewProcess } from "./trial-session.ts";

const NAME = "several sessions at once";
const HINT =
  "Keep all of a session's state inside that session, and name the session in every message. Or do not offer several sessions.";

/** They differ in seat, length and partner, so that state which leaks from one to another changes the play. */
function trialsFor(protocol: string, offered: number): Trial[] {
  return ["hardliner", "boulware", "linear"].slice(0, offered).map((partner, i) => ({
    protocol,
    scenario: plainScenario(),
    deadline: { rounds: 12 + 5 * i },
    place: i % 2,
    partner,
    persistence: "off",
  }));
}

/** `spare` is a process that is known to play as a new one does. It saves a launch. */
export async function checkSharing(
  host: Host,
  tested: AgentUnderTest,
  { protocol, offered, spare, signal }: { protocol: string; offered: number; spare?: Link; signal?: AbortSignal },
): Promise<Check> {
  const trials = trialsFor(protocol, offered);
  const play = async (link: Link, trial: Trial): Promise<unknown[]> => {
    const { played } = await playTrial(host, tested, link, { trial, memory: null, signal });
    return [...readTrace(played.trace)];
  };
  const inTurn = async (link: Link): Promise<unknown[]> => {
    const traces = [];
    for (const trial of trials) traces.push(await play(link, trial));
    return traces;
  };
  const together = (link: Link): Promise<unknown[]> => {
    const shared = new SharedLink(link);
    return Promise.all(trials.map((trial) => play(shared.openChannel(), trial)));
  };
  const playOn = async (link: Link, how: typeof inTurn) => ({ traces: await how(link), fault: link.fault });
  const inNewProcess = (how: typeof inTurn) => withNewProcess(host, tested, (link) => playOn(link, how));

  // With its partners waiting in the pool, the shared sessions start together and really overlap.
  const alone = await (spare ? playOn(spare, inTurn) : inNewProcess(inTurn));
  if (alone.fault) return { name: NAME, status: "skipped", message: "it fails these sessions one at a time" };
  const { traces, fault } = await inNewProcess(together);
  if (fault) return { name: NAME, status: "failed", message: `${fault.kind}: ${fault.message}`, hint: HINT };
  if (isDeepStrictEqual(traces, alone.traces)) return { name: NAME, status: "passed" };
  const again = await inNewProcess(inTurn);
  if (spare && isDeepStrictEqual(traces, again.traces)) return { name: NAME, status: "passed" };
  if (isDeepStrictEqual(again.traces, alone.traces)) {
    return { name: NAME, status: "failed", message: "it plays differently than one at a time", hint: HINT };
  }
  const message = "it does not repeat its play with the same seed, so the two ways cannot be compared";
  return { name: NAME, status: "warning", message, hint: "Take random numbers only from the session's generator." };
}
