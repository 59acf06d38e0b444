import { setMaxListeners } from "node:events";
import { parseAgent } from "@arena/core/agents/agent-spec";
import { composeBoa } from "@arena/core/agents/boa";
import { openHost } from "@arena/core/agents/host";
import { accessOfOnlyAgent } from "@arena/core/agents/network-grants";
import { findAgent } from "@arena/core/agents/source";
import { ISOLATION_SETTINGS, type Isolation } from "@arena/core/settings/isolation";
import { resolve } from "@arena/core/settings/setting";
import type { Finish, Start } from "@arena/protocol-schema";
import { Relay } from "@arena/server/client/relay";
import { InputError } from "@arena/text/errors";
import { harmlessLine } from "@arena/text/terminal";
import { counted, figure } from "@arena/text/wording";
import { type Command, Option } from "commander";
import { each, wholeNumber } from "../flags.ts";
import { interruptible } from "../interruption.ts";
import { note, print, warn } from "../output.ts";
import { addRemoteFlags, type RemoteFlags, remoteOf } from "../remote-flags.ts";

interface Flags extends RemoteFlags, Pick<Isolation, "sandbox" | "memory"> {
  readonly network?: readonly string[];
  readonly connections: number;
}

function describeSession({ seat, seats, domain }: Start, { ending, violation, score }: Finish): string {
  const others = seats.filter((_, i) => i !== seat).map(({ agent }) => agent);
  const offender =
    violation?.seat === seat ? `yours: ${violation.message}` : `by ${seats[violation?.seat ?? 0]!.agent}`;
  const how = violation ? `violation (${violation.kind}, ${offender})` : ending;
  return harmlessLine(`${domain.name} with ${others.join(", ")}: ${how}${score === null ? "" : `, ${figure(score)}`}`);
}

async function join(address: string, agent: string, flags: Flags): Promise<void> {
  const remote = remoteOf(address, flags);
  const [spec, ...more] = parseAgent(agent);
  if (more.length > 0) throw new InputError("join takes one agent, not a range of parameter values");
  const found = findAgent(spec!.target);
  const { source, params } = composeBoa(found.source, spec!.params, findAgent);
  const { connections, sandbox, memory, network = [] } = flags;
  const access = accessOfOnlyAgent(network);
  let joined = 0;
  const onJoined = (): void => {
    if (++joined !== connections) return;
    note(`${found.name} has joined ${remote.url.origin} with ${counted(connections, "connection")}. Ctrl-C leaves.`);
  };
  const onSession = (start: Start, finish: Finish): void => print(describeSession(start, finish));
  await interruptible(async (interrupted) => {
    const failed = new AbortController();
    const signal = AbortSignal.any([interrupted, failed.signal]);
    setMaxListeners(0, signal);
    const host = await openHost({
      isolation: resolve(ISOLATION_SETTINGS, { sandbox, memory, network }),
      secrets: [],
      warn,
    });
    try {
      const program = await host.prepare(source, access);
      const options = { remote, host, program, params, signal, remark: note, onJoined, onSession };
      await Promise.all(Array.from({ length: connections }, () => new Relay(options).run()));
    } finally {
      failed.abort();
      await host.close();
    }
  });
}

export function define(command: Command): void {
  command
    .argument("<url>", "the server's address")
    .argument("<agent>", "a built-in name, a file, a folder or FRAMEWORK:CLASS");
  addRemoteFlags(command, "ARENA_TOKEN")
    .option("--connections <n>", "how many sessions to play at once, each in its own process", wholeNumber(1), 1)
    .addOption(
      new Option("--sandbox <level>", "how to confine your agent").choices(["auto", "os", "off"]).default("off"),
    )
    .option("--memory <mb>", "megabytes for each process, in a sandbox", wholeNumber(1), 1024)
    .option("--network <grant>", "in a sandbox, NAME for the network, or NAME=HOST:PORT for that address alone", each)
    .action(join);
}
