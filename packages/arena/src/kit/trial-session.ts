import type { Memory, Params, Role } from "@arena/protocol-schema";
import type { Host } from "../agents/host.ts";
import type { Program } from "../agents/program.ts";
import { protocolNamed } from "../protocols/index.ts";
import type { Link } from "../session/link.ts";
import { type Played, Referee } from "../session/referee.ts";
import type { SeatSpec, SessionSpec } from "../session/spec.ts";
import { rulesOf } from "../settings/rules.ts";
import type { Trial } from "./checklist.ts";

export const TURN_LIMIT = 10;
const KEPT_FRAMES = 6;

export interface LoggedFrame {
  readonly from: "arena" | "agent";
  /** The message as JSON, cut short when it is long. */
  readonly text: string;
}

export interface AgentUnderTest {
  readonly program: Program;
  readonly role: Role;
  readonly params: Params;
}

/** One trial as it was played. */
export interface PlayedTrial {
  readonly spec: SessionSpec;
  readonly played: Played;
  readonly seat: number;
  /** The last messages up to the end of the session, or up to the agent's violation. */
  readonly frames: readonly LoggedFrame[];
  /** The seconds that the agent's slowest answer to `start` or a turn took. */
  readonly slowest: number;
}

export function loggedFrame(from: LoggedFrame["from"], message: unknown, longest = 600): LoggedFrame {
  const text = JSON.stringify(message) ?? String(message);
  return { from, text: text.length > longest ? `${text.slice(0, longest - 1)}…` : text };
}

function specOf(trial: Trial, { role, params }: AgentUnderTest): { spec: SessionSpec; seat: number } {
  const { protocol, scenario, deadline, persistence, partner, place } = trial;
  const { mediated, checkMediator: mediator = "flipping-mediator" } = protocolNamed(protocol);
  const seat = role === "mediator" ? 0 : place + Number(mediated);
  const seats = [...(mediated ? [null] : []), ...scenario.profiles].map(
    (profile, i): SeatSpec => ({
      entrant: i,
      agent: i === seat ? "candidate" : profile ? partner : mediator,
      params: i === seat ? params : {},
      role: profile ? "party" : "mediator",
      profile,
      profileAlias: profile?.name ?? null,
      store: i === seat && persistence !== "off" ? persistence : null,
      seed: 2_718_281_828 + i,
      hiddenSeed: i,
    }),
  );
  const rules = rulesOf({ protocol, ...deadline, turnLimit: TURN_LIMIT, persistence });
  return { spec: { index: 0, rules, scenario, seats }, seat };
}

/** Launches a process of the agent for `use`, and ends it afterwards. */
export async function withNewProcess<T>(
  host: Host,
  { program }: AgentUnderTest,
  use: (link: Link) => Promise<T>,
): Promise<T> {
  const link = await host.pool.acquire(program, true);
  try {
    return await use(link);
  } finally {
    host.pool.release(link, false);
  }
}

/** Plays a trial between the agent on `link` and built-in agents. */
export async function playTrial(
  host: Host,
  tested: AgentUnderTest,
  link: Link,
  { trial, memory, signal }: { trial: Trial; memory: Memory | null; signal?: AbortSignal },
): Promise<PlayedTrial> {
  const { spec, seat } = specOf(trial, tested);
  const messages: [LoggedFrame["from"], unknown][] = [];
  let askedAt: number | null = null;
  let slowest = 0;
  link.tap = (direction, message) => {
    if (!link.fault && messages.push([direction === "sent" ? "arena" : "agent", message]) > KEPT_FRAMES)
      messages.shift();
    const type = (message as { type?: unknown } | null)?.type;
    if (direction === "sent" && (type === "start" || type === "turn")) askedAt = host.clock.now();
    if (askedAt !== null && (type === "ready" || type === "act")) {
      slowest = Math.max(slowest, (host.clock.now() - askedAt) / 1000);
    }
  };
  const links: Link[] = [];
  try {
    for (const [i, { agent: name }] of spec.seats.entries()) {
      links.push(i === seat ? link : await host.pool.acquire(await host.prepare({ kind: "built-in", name }), false));
    }
    const memories = links.map((each) => (each === link ? memory : null));
    const played = await new Referee(spec, links, { clock: host.clock, signal }).play(memories);
    signal?.throwIfAborted();
    return { spec, played, seat, frames: messages.map(([from, message]) => loggedFrame(from, message)), slowest };
  } finally {
    link.tap = null;
    for (const each of links) {
      each.meter?.collect();
      if (each !== link) host.pool.release(each, true);
    }
  }
}
