import type { Competitions } from "./competitions/competitions.ts";
import type { Ladder } from "./competitions/ladder.ts";
import type { Rechecks } from "./competitions/rechecks.ts";
import type { Authorizer } from "./http/authorizer.ts";
import type { Submissions } from "./library/submissions.ts";
import type { Metrics } from "./metrics.ts";
import type { ServerOptions } from "./options.ts";
import type { Lobby } from "./remote/lobby.ts";
import type { Persons } from "./remote/persons.ts";
import type { Library } from "./runs/planning.ts";
import type { RunManager } from "./runs/run-manager.ts";
import type { Runs } from "./runs/runs.ts";
import type { State } from "./state.ts";
import type { Studies } from "./studies/studies.ts";
import type { WorkerPool } from "./workers/pool.ts";

/** The parts of a running server. */
export interface Services extends Library {
  readonly options: ServerOptions;
  readonly authorizer: Authorizer;
  readonly workers: WorkerPool;
  readonly metrics: Metrics;
  readonly lobby: Lobby;
  readonly persons: Persons;
  readonly runs: Runs;
  readonly runManager: RunManager;
  readonly studies: Studies;
  readonly state: State;
  readonly competitions: Competitions;
  readonly submissions: Submissions;
  readonly rechecks: Rechecks;
  readonly ladder: Ladder;
}
