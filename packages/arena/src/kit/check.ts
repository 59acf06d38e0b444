import type { Hello, Memory, Params, Role } from "@arena/protocol-schema";
import { InputError, RunError } from "@arena/text/errors";
import type { Host } from "../agents/host.ts";
import { accessOfOnlyAgent } from "../agents/network-grants.ts";
import type { Program } from "../agents/program.ts";
import { sandboxAdvice } from "../agents/sandbox-advice.ts";
import { seatProblem } from "../agents/seat-check.ts";
import type { AgentSource } from "../agents/source.ts";
import { protocolNames, protocols } from "../protocols/index.ts";
import type { Link } from "../session/link.ts";
import { persistentWritesOf } from "../session/persistent-writes.ts";
import { checkIndependence, INDEPENDENCE } from "./check-independence.ts";
import { checkSharing } from "./check-sharing.ts";
import { type ChecklistItem, checklistFor, type Trial, VIOLATION_HINTS } from "./checklist.ts";
import {
  type AgentUnderTest,
  type LoggedFrame,
  loggedFrame,
  type PlayedTrial,
  playTrial,
  TURN_LIMIT,
} from "./trial-session.ts";

export interface Check {
  readonly name: string;
  readonly status: "passed" | "warning" | "failed" | "skipped";
  /** May quote the agent's own output. */
  readonly message?: string;
  readonly hint?: string;
  readonly frames?: readonly LoggedFrame[];
}

/** Plain data. `passed` is true when no check has failed. */
export interface CheckReport {
  readonly passed: boolean;
  readonly checks: readonly Check[];
}

interface CheckOptions {
  readonly params?: Params;
  /** For an agent whose `hello` names no role. The default is a party. */
  readonly role?: Role;
  readonly signal?: AbortSignal;
  /** Told of each check as soon as it is decided. */
  readonly onCheck?: (check: Check) => void;
}

/** How often a check is tried when the agent only missed the time for `finish`, as a busy machine can cause that. */
const TRIES = 3;
const STARTUP_HINT =
  "It must start, connect and say hello. To see whether the sandbox hides something that it needs, try --sandbox off.";
const HANDSHAKE_HINT =
  'Connect to ARENA_URL with the subprotocol arena.v1.json or arena.v1.msgpack, and send {"type": "hello", "token": ARENA_TOKEN}.';

function startupHint(message: string): string {
  if (/^its command .*cannot be run/.test(message)) return 'Correct the file, or the "command" in agent.json.';
  return sandboxAdvice(message) ?? STARTUP_HINT;
}

/** The persistent data that an earlier trial hands to the next one with the same profile. */
function memoryAfter(trial: Trial, earlier: PlayedTrial | undefined): Memory | null {
  if (trial.persistence === "off") return null;
  const persistentWrites = earlier ? persistentWritesOf(earlier.spec, earlier.played, () => {}) : [];
  const kept = persistentWrites.filter(({ kind }) => kind === trial.persistence).map(({ data }) => JSON.parse(data));
  if (trial.persistence === "custom") return { kind: "custom", data: kept[0] ?? null };
  return { kind: "standard", store: "check", from: 0, sessions: kept };
}

/** Takes one agent through the checklist, and reuses its process until that fails. */
class ChecklistRunner {
  /** Set after a timeout. Later checks are skipped, since each could cost a whole turn limit. */
  hung = false;
  private slowest = { seconds: 0, check: "" };

  constructor(
    private readonly host: Host,
    private readonly tested: AgentUnderTest,
    private link: Link,
    private readonly signal?: AbortSignal,
  ) {}

  async run(item: ChecklistItem): Promise<Check> {
    for (let attempt = 1; ; attempt++) {
      const { check, conclusive } = await this.attempt(item);
      if (conclusive || attempt === TRIES) return check;
    }
  }

  timeMargins(): Check {
    const { seconds, check } = this.slowest;
    const message = `its slowest answer took ${seconds.toFixed(3)} s of the ${TURN_LIMIT} s allowed, in "${check}"`;
    if (seconds < TURN_LIMIT / 2) return { name: "time margins", status: "passed", message };
    const hint = "A slower or busier machine would turn that into a timeout. Bound the work that one turn does.";
    return { name: "time margins", status: "warning", message, hint };
  }

  close(): void {
    this.host.pool.release(this.link, false);
  }

  private async replaceProcess(): Promise<void> {
    const fresh = await this.host.pool.acquire(this.tested.program, true);
    this.close();
    this.link = fresh;
  }

  private async play(trial: Trial, earlier: PlayedTrial | undefined, keepProcess: boolean): Promise<PlayedTrial> {
    const { host, tested, signal } = this;
    if (!keepProcess && (!this.link.isUsable || this.link.lateReplies.finishOverdue)) await this.replaceProcess();
    const playedTrial = await playTrial(host, tested, this.link, {
      trial,
      memory: memoryAfter(trial, earlier),
      signal,
    });
    const { conclusion, parties } = playedTrial.played;
    const { violation } = conclusion;
    const failedOnReuse =
      violation?.seat === playedTrial.seat && this.link.sessions > 1 && !parties[playedTrial.seat]!.spoke;
    // As in a tournament, a reused process that fails before its first message is replaced, and the session replayed.
    if (keepProcess || !failedOnReuse) return playedTrial;
    await this.replaceProcess();
    return this.play(trial, earlier, false);
  }

  private async attempt(item: ChecklistItem): Promise<{ check: Check; conclusive: boolean }> {
    const { name, trials, optional, oneConnection = false } = item;
    const status = optional ? "warning" : "failed";
    let playedTrial: PlayedTrial | undefined;
    for (const trial of trials) {
      playedTrial = await this.play(trial, playedTrial, oneConnection && playedTrial !== undefined);
      const { seat, frames, played, slowest, spec } = playedTrial;
      const { violation } = played.conclusion;
      if (slowest >= this.slowest.seconds) this.slowest = { seconds: slowest, check: name };
      if (violation?.seat === seat) {
        this.hung = violation.kind === "timeout" && !optional;
        const hint = sandboxAdvice(violation.message) ?? `${item.hint} ${VIOLATION_HINTS[violation.kind]}`;
        const message = `${violation.kind}: ${violation.message}`;
        return { check: { name, status, message, hint, frames }, conclusive: true };
      }
      if (violation)
        throw new RunError(`the built-in agent ${spec.seats[violation.seat]!.agent} failed: ${violation.message}`);
      if (played.parties[seat]!.finishedMessage) continue;
      const message = this.link.fault?.message ?? 'it did not answer "finish" within 1 s';
      if (oneConnection || this.link.fault) {
        const hint =
          `After the session's end this changes no score, but it loses the process and what it would have saved. ${oneConnection ? item.hint : ""}`.trim();
        const check: Check = { name, status: oneConnection ? status : "warning", message, hint, frames };
        return { check, conclusive: this.link.fault !== null };
      }
    }
    return { check: { name, status: "passed" }, conclusive: true };
  }
}

/** The protocols in which the agent can take its role, and the result of checking its `hello`. */
function checkHello(hello: Hello, role: Role, params: Params): { check: Check; playable: string[] } {
  const name = "handshake";
  const claimed = hello.protocols ?? protocolNames;
  const possible = protocols.filter(({ mediated }) => mediated || role === "party").map((each) => each.name);
  const playable = possible.filter((protocol) => claimed.includes(protocol));
  const frames = [loggedFrame("agent", { ...hello, token: "…" })];
  const hint = `A ${role} can play ${possible.join(", ")}.`;
  if (playable.length === 0) {
    return {
      check: { name, status: "failed", message: "it claims no protocol that it could play", hint, frames },
      playable,
    };
  }
  const problem = seatProblem(hello, playable[0]!, role, params);
  if (problem) throw new InputError(`the agent ${problem}`);
  const unknown = claimed.filter((protocol) => !protocolNames.includes(protocol));
  const message = `it claims protocols that do not exist: ${unknown.join(", ")}`;
  return {
    check: unknown.length > 0 ? { name, status: "warning", message, hint, frames } : { name, status: "passed" },
    playable,
  };
}

/** The checks for state that one session leaves to another. */
async function* checksOfState(
  host: Host,
  tested: AgentUnderTest,
  plain: Trial | undefined,
  sharing: { protocol: string; offered: number; signal?: AbortSignal },
): AsyncGenerator<Check> {
  const unused = await host.pool.acquire(tested.program, true);
  try {
    const independence = plain && (await checkIndependence(host, tested, { plain, unused, signal: sharing.signal }));
    if (independence) yield independence;
    const spare = !independence || independence.status === "passed" ? unused : undefined;
    if (sharing.offered > 1) yield checkSharing(host, tested, { ...sharing, spare });
  } finally {
    host.pool.release(unused, false);
  }
}

async function* checksOf(program: Program, host: Host, options: CheckOptions): AsyncGenerator<Check> {
  const { params = {}, signal } = options;
  const link = await host.pool.acquire(program, true);
  const role = options.role ?? link.hello.role ?? "party";
  const tested = { program, role, params };
  const runner = new ChecklistRunner(host, tested, link, signal);
  try {
    if (!link.connected) {
      const { kind, message } = link.fault!;
      const hint = kind === "crash" ? startupHint(message) : HANDSHAKE_HINT;
      yield { name: "handshake", status: "failed", message, hint, frames: [] };
      return;
    }
    const { check, playable } = checkHello(link.hello, role, params);
    yield check;
    if (check.status === "failed") return;
    const skipped = (name: string, message = "an earlier check timed out"): Check => ({
      name,
      status: "skipped",
      message,
    });
    const checklist = checklistFor(role, playable, link.hello, program.kind === "bridged");
    for (const item of checklist) {
      yield runner.hung || item.skipped ? skipped(item.name, item.skipped) : runner.run(item);
    }
    const plain = checklist.find((item) => !item.skipped)?.trials[0];
    const sharing = { protocol: playable[0]!, offered: link.hello.sessions ?? 1, signal };
    if (runner.hung) yield skipped(INDEPENDENCE);
    else yield* checksOfState(host, tested, plain, sharing);
    yield runner.hung ? skipped("time margins") : runner.timeMargins();
  } finally {
    runner.close();
  }
}

/** Plays a checklist of short sessions against built-in agents. An agent that does not compile fails the check "build". */
export async function checkAgent(source: AgentSource, host: Host, options: CheckOptions = {}): Promise<CheckReport> {
  const access = accessOfOnlyAgent(host.isolation.network);
  const program = await host.prepare(source, access).catch((error: unknown): Check => {
    if (!(error instanceof InputError)) throw error;
    return { name: "build", status: "failed", message: error.message, hint: "Correct that file; nothing was run." };
  });
  const checks: Check[] = [];
  for await (const check of "status" in program ? [program] : checksOf(program, host, options)) {
    checks.push(check);
    options.onCheck?.(check);
  }
  return { passed: checks.every(({ status }) => status !== "failed"), checks };
}
