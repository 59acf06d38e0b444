import type { Gate } from "./http/authorizer.ts";
import type { Metrics } from "./metrics.ts";
import type { ServerOptions } from "./options.ts";
import type { Lobby } from "./remote/lobby.ts";
import type { Persons } from "./remote/persons.ts";
import type { Library } from "./runs/planning.ts";
import type { Conductor } from "./runs/run-manager.ts";
import type { Runs } from "./runs/runs.ts";
import type { Desk } from "./workers/pool.ts";

/** The parts of a running server. */
export interface Services extends Library {
  readonly options: ServerOptions;
  readonly gate: Gate;
  readonly desk: Desk;
  readonly metrics: Metrics;
  readonly lobby: Lobby;
  readonly persons: Persons;
  readonly runs: Runs;
  readonly conductor: Conductor;
}
