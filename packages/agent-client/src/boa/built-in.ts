// The built-in agent `boa`. It is no file of agents/, since choosing components by name is private to the arena.
import type { Agent } from "../agent.ts";
import { selectableBoaAgent } from "./selection.ts";

const boa: Agent = selectableBoaAgent();

export default boa;
