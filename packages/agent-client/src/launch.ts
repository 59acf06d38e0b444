import { isAgent } from "./agent.ts";
import { exitWith } from "./failure.ts";
import { runAgent } from "./run.ts";

const NO_AGENT = "This file exports no agent. Write: export default defineAgent(() => ({ act() {…} }));";

/**
 * Runs the module that the arena loaded from an agent's file. Without an agent as its default export, the file is a
 * script that connects by itself.
 * @internal
 */
export function launch(module: { readonly default?: unknown }): void {
  // A CommonJS file's exports arrive wrapped in one more default.
  const agent = [module.default, (module.default as typeof module | null | undefined)?.default].find(isAgent);
  if (!agent) {
    process.once("beforeExit", () => process.stderr.write(`${NO_AGENT}\n`));
    return;
  }
  // An author's timers must not keep the process alive once the arena has gone.
  runAgent(agent).then(
    () => process.exit(0),
    (error: Error) => exitWith(error.message),
  );
}
