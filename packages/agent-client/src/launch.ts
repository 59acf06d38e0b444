import { isAgent } from "./agent.ts";
import { exitWith } from "./failure.ts";
import { runAgent } from "./run.ts";

const NO_AGENT = "This file exports no agent. Write: export default defineAgent(() => ({ act() {…} }));";

function whyNoAgent(exported: unknown): string {
  const kind = (exported as { kind?: unknown } | null | undefined)?.kind;
  if (!["offering", "acceptance", "model", "strategy"].includes(kind as string)) return NO_AGENT;
  return `This file exports a BOA component, not an agent. Play it as boa:${kind}=./FILE, or pass it to defineBoaAgent.`;
}

/**
 * Runs the module that the arena loaded from an agent's file. Without an agent as its default export, the file is a
 * script that connects by itself.
 */
export function launch(module: { readonly default?: unknown }): void {
  // A CommonJS file's exports arrive wrapped in one more default.
  const agent = [module.default, (module.default as typeof module | null | undefined)?.default].find(isAgent);
  if (!agent) {
    process.once("beforeExit", () => process.stderr.write(`${whyNoAgent(module.default)}\n`));
    return;
  }
  // An author's timers must not keep the process alive once the arena has gone.
  runAgent(agent).then(
    () => process.exit(0),
    (error: Error) => exitWith(error.message),
  );
}
