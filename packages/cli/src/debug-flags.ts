import { StringDecoder } from "node:string_decoder";
import { connectExternalAgent, type StartExternalAgent, withExternalSeat } from "@arena/core/kit/debug/external-agent";
import { underInspector } from "@arena/core/kit/debug/inspector";
import type { Plan } from "@arena/core/plan/plan";
import { launchingSeatProvider } from "@arena/core/run/executors/local";
import { preflight } from "@arena/core/run/preflight";
import { playSingle, type SingleOptions } from "@arena/core/run/single";
import type { Link } from "@arena/core/session/link";
import type { SessionRecord } from "@arena/core/session/result";
import type { SessionSpec } from "@arena/core/session/spec";
import { InputError } from "@arena/text/errors";
import { type Command, Option } from "commander";
import { port, wholeNumber } from "./flags.ts";
import { note, warn } from "./output.ts";

export interface DebugFlags {
  readonly inspect?: number;
  readonly inspectPort: number;
  readonly wait?: number;
  /** A seat, or true for all. */
  readonly showOutput?: number | true;
  readonly showFrames?: number | true;
}

/** Long enough for any breakpoint, and short enough for a timer. */
const DEBUG_TURN_LIMIT = 7 * 24 * 3600;
const LONGEST_LINE = 64 * 1024;

export function addDebugFlags(command: Command): Command {
  const seat = wholeNumber(0);
  return command
    .option("--inspect <seat>", "run that party under Node's inspector, without sandbox or turn limit", seat)
    .option("--inspect-port <port>", "where the inspector listens; 0 takes a free port", port, 9229)
    .addOption(
      new Option("--wait <seat>", "print an address and a token, and wait for an agent that you start")
        .argParser(seat)
        .conflicts("inspect"),
    )
    .option("--show-output [seat]", "show what the parties print, or one of them", seat)
    .option("--show-frames [seat]", "show the messages to and from the parties, or one of them", seat);
}

/** The clients' `log` names the seat itself. */
function showFrom(seat: number): (line: string) => void {
  return (line) => note(line.startsWith(`[seat ${seat}, `) ? line : `[seat ${seat}] ${line}`);
}

/** Shows each whole line of the chunks, and returns the function that shows the rest. */
function followOutput(link: Link, show: (line: string) => void): () => void {
  const decoder = new StringDecoder();
  let rest = "";
  link.meter?.follow?.((chunk) => {
    const lines = (rest + decoder.write(chunk)).split(/\r?\n/);
    rest = lines.at(-1)!.length > LONGEST_LINE ? "" : lines.pop()!;
    for (const line of lines) show(line);
  });
  return () => rest && show(rest);
}

function followFrames(link: Link, seat: number): void {
  link.tap = (direction, message) =>
    note(`[seat ${seat} ${direction === "sent" ? "<-" : "->"}] ${JSON.stringify(message)}`);
  link.tap("received", { ...link.hello, token: "…" });
}

function startedByUser(seat: number): StartExternalAgent {
  return async ({ url, token }) => {
    note(`Seat ${seat} waits for an agent. Start it with:\n\n  ARENA_URL=${url}\n  ARENA_TOKEN=${token}\n`);
    return {};
  };
}

async function playWithExternalAgent(
  given: Plan,
  seat: number,
  flags: DebugFlags,
  options: SingleOptions & { signal: AbortSignal },
): Promise<SessionRecord> {
  const { plan, replaced } = withExternalSeat(given, seat);
  if ("seconds" in plan.stages[0]!.rules.deadline) warn("the deadline runs on at a breakpoint; debug with --rounds");
  const start =
    flags.wait === undefined ? underInspector(replaced, flags.inspectPort, showFrom(seat)) : startedByUser(seat);
  let close = async (): Promise<void> => {};
  const seatProvider: SingleOptions["seatProvider"] = async (host) => {
    await preflight(plan, host);
    const external = await connectExternalAgent(plan, seat, start, options);
    close = external.close;
    const launching = launchingSeatProvider(plan, host);
    return async (wanted, unused, spec) =>
      wanted === spec.seats[seat]
        ? { link: external.link, launched: false, release() {} }
        : launching(wanted, unused, spec);
  };
  return playSingle(plan, { ...options, seatProvider, turnLimits: { [seat]: DEBUG_TURN_LIMIT } }).finally(() =>
    close(),
  );
}

/** `playSingle`, as the debugging flags ask. */
export async function playDebugged(
  plan: Plan,
  flags: DebugFlags,
  options: SingleOptions & { signal: AbortSignal },
): Promise<SessionRecord> {
  const { parties, mediator } = plan.stages[0]!;
  const seats = parties + Number(mediator !== null);
  for (const seat of [flags.inspect, flags.wait, flags.showOutput, flags.showFrames]) {
    if (typeof seat === "number" && seat >= seats) {
      throw new InputError(`there is no seat ${seat}; the seats are 0 to ${seats - 1}`);
    }
  }
  const flushes: (() => void)[] = [];
  const watch = (spec: SessionSpec, links: readonly Link[]): ReturnType<NonNullable<SingleOptions["watch"]>> => {
    const observer = options.watch?.(spec, links);
    for (const [seat, link] of links.entries()) {
      const asked = (flag?: number | true): boolean => flag === true || flag === seat;
      if (asked(flags.showFrames)) followFrames(link, seat);
      if (asked(flags.showOutput)) flushes.push(followOutput(link, showFrom(seat)));
    }
    return observer;
  };
  const debugged = flags.inspect ?? flags.wait;
  try {
    if (debugged === undefined) return await playSingle(plan, { ...options, watch });
    return await playWithExternalAgent(plan, debugged, flags, { ...options, watch });
  } finally {
    for (const flush of flushes) flush();
  }
}
