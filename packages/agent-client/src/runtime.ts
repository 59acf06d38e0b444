// What the arena puts beside an author's bundle: the public client, and the private means to start an agent.
export { selectableBoaAgent } from "./boa/selection.ts";
export { reportUncaught } from "./failure.ts";
export * from "./index.ts";
export { launch } from "./launch.ts";
