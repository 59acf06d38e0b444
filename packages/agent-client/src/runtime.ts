// What every built-in agent and every author's bundle loads: the public client, and the private means to start an agent.
export { selectableBoaAgent } from "./boa/selection.ts";
export { reportUncaught } from "./failure.ts";
export * from "./index.ts";
export { launch } from "./launch.ts";
