import { parseAgent } from "@arena/core/agents/agent-spec";
import { composeBoa } from "@arena/core/agents/boa";
import { openHost } from "@arena/core/agents/host";
import { findAgent } from "@arena/core/agents/source";
import { type Check, checkAgent } from "@arena/core/kit/check";
import { ISOLATION_SETTINGS, type Isolation } from "@arena/core/settings/isolation";
import { resolve } from "@arena/core/settings/setting";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { Command } from "commander";
import { interruptible } from "../interruption.ts";
import { print, printJson, warn } from "../output.ts";
import { addIsolationFlags } from "../setup-flags.ts";

interface Flags extends Partial<Isolation> {
  readonly mediator?: boolean;
  readonly json?: boolean;
}

const MARKS = { passed: "ok  ", warning: "WARN", failed: "FAIL", skipped: "skip" };

/** Prints each check. A fault that shows in many checks is spelled out once. */
function createPrinter(): (check: Check) => void {
  const firstSeen = new Map<string | undefined, string>();
  return ({ name, status, message, hint, frames = [] }) => {
    const heading = `${MARKS[status]}  ${name}`;
    if (!hint) return print(message ? `${heading}: ${message}` : heading);
    if (firstSeen.has(message)) return print(`${heading}: as in "${firstSeen.get(message)}"`);
    firstSeen.set(message, name);
    const lines = [message, ...frames.map(({ from, text }) => `  ${from}: ${text}`), `Hint: ${hint}`];
    print(`${heading}\n${lines.join("\n").replace(/^/gm, "      ")}`);
  };
}

export function define(command: Command): void {
  addIsolationFlags(command.argument("<agent>", "a built-in name, a file, a folder or FRAMEWORK:CLASS"))
    .option("--mediator", "check it as a mediator, if it does not say so itself")
    .option("--json", "print the checks as JSON")
    .action(async (agent: string, flags: Flags) => {
      const [spec, ...more] = parseAgent(agent);
      if (more.length > 0) throw new InputError("check takes one agent, not a range of parameter values");
      const { name, source: found } = findAgent(spec!.target);
      const given = { source: found, params: spec!.params };
      const { source, params } = found.kind === "framework" ? composeBoa(found, given.params, findAgent) : given;
      const report = await interruptible(async (signal) => {
        const host = await openHost({ isolation: resolve(ISOLATION_SETTINGS, flags), secrets: [], warn });
        const onCheck = flags.json ? undefined : createPrinter();
        const role = flags.mediator ? "mediator" : undefined;
        return checkAgent(source, host, { params, role, signal, onCheck }).finally(() => host.close());
      });
      const failed = report.checks.filter(({ status }) => status === "failed").length;
      if (flags.json) printJson(report);
      else print(`\n${name} ${failed > 0 ? `failed ${counted(failed, "check")}` : "passed"}.`);
      if (failed > 0) process.exitCode = 1;
    });
}
