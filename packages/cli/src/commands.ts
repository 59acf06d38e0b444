import type { Command } from "commander";

interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  /** Whether it launches or lists agents, and so takes --genius and --python. */
  readonly usesFrameworks?: boolean;
  /** Left out of the help, because it is for programs. */
  readonly hidden?: boolean;
  /** Only the command that runs is loaded, so that `arena --help` starts as fast as Node does. */
  readonly load: () => Promise<{ define(command: Command): void }>;
}

export const commands: readonly CommandEntry[] = [
  {
    name: "session",
    summary: "play one negotiation, turn by turn",
    usesFrameworks: true,
    load: () => import("./commands/session.ts"),
  },
  {
    name: "tournament",
    summary: "play a tournament and print its standings",
    usesFrameworks: true,
    load: () => import("./commands/tournament.ts"),
  },
  {
    name: "resume",
    summary: "play the sessions that a run lacks",
    usesFrameworks: true,
    load: () => import("./commands/resume.ts"),
  },
  {
    name: "extend",
    summary: "add agents or repeats to a run, and play the new sessions",
    usesFrameworks: true,
    load: () => import("./commands/extend.ts"),
  },
  { name: "merge", summary: "join the shards of a tournament into one run", load: () => import("./commands/merge.ts") },
  {
    name: "worker",
    summary: "play sessions for tournaments on other machines",
    usesFrameworks: true,
    load: () => import("./commands/worker.ts"),
  },
  { name: "results", summary: "print a run's standings", load: () => import("./commands/results.ts") },
  { name: "replay", summary: "print one session of a run again", load: () => import("./commands/replay.ts") },
  { name: "plot", summary: "draw a run's standings, or one session, as SVG", load: () => import("./commands/plot.ts") },
  { name: "export", summary: "write a run's results in another format", load: () => import("./commands/export.ts") },
  {
    name: "scenario",
    summary: "list, inspect, convert and generate scenarios",
    load: () => import("./commands/scenario.ts"),
  },
  {
    name: "agents",
    summary: "list the built-in agents, and those of other frameworks",
    usesFrameworks: true,
    load: () => import("./commands/agents.ts"),
  },
  { name: "new", summary: "make a folder with an agent to start from", load: () => import("./commands/new.ts") },
  {
    name: "check",
    summary: "test that an agent plays by the rules",
    usesFrameworks: true,
    load: () => import("./commands/check.ts"),
  },
  {
    name: "compare",
    summary: "find out which of two agents is better",
    usesFrameworks: true,
    load: () => import("./commands/compare.ts"),
  },
  {
    name: "tune",
    summary: "find the best values for an agent's parameters",
    usesFrameworks: true,
    load: () => import("./commands/tune.ts"),
  },
  {
    name: "serve",
    summary: "open the web app, and host competitions",
    usesFrameworks: true,
    load: () => import("./commands/serve.ts"),
  },
  {
    name: "competitions",
    summary: "set up a competition on a server, play its stages and export its results",
    load: () => import("./commands/competitions.ts"),
  },
  {
    name: "competitors",
    summary: "add, import, list and change a server's competitors",
    load: () => import("./commands/competitors.ts"),
  },
  {
    name: "join",
    summary: "play on a server from this machine",
    usesFrameworks: true,
    load: () => import("./commands/join.ts"),
  },
  { name: "submit", summary: "upload an agent as your entry on a server", load: () => import("./commands/submit.ts") },
  {
    name: "doctor",
    summary: "report what this machine supports",
    usesFrameworks: true,
    load: () => import("./commands/doctor.ts"),
  },
  {
    name: "embedded",
    summary: "play for the Python package",
    hidden: true,
    load: () => import("./commands/embedded.ts"),
  },
];
