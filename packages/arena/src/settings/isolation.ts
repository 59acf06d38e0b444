import { choice, integer, list, type Resolved, toggle } from "./setting.ts";

export const ISOLATION_SETTINGS = {
  sandbox: choice({
    label: "Sandbox",
    help: "how parties are confined",
    value: "level",
    choices: { auto: "The best available", os: "The operating system’s", off: "Off" },
  }),
  processes: choice({
    label: "Processes",
    help: "whether a process is kept for its next session",
    value: "mode",
    choices: { reuse: "Kept for the next session", fresh: "Fresh for each session" },
  }),
  oneAtATime: toggle({
    label: "One session at a time",
    help: "give a process one session at a time, even if its agent offers more",
  }),
  memory: integer({ label: "Megabytes for each party", help: "megabytes for each party", value: "MB", default: 1024 }),
  network: list({
    label: "Agents that may use the network",
    help: "let the agent with this name (* for all) use the network, or with NAME=HOST:PORT that address alone",
    value: "grant",
  }),
};

/** How agents' processes are kept apart. */
export type Isolation = Resolved<typeof ISOLATION_SETTINGS>;
