import type { Scenario } from "@arena/domain";
import type { Params } from "@arena/protocol-schema";
import type { AgentSource } from "../agents/source.ts";
import type { Isolation } from "../settings/isolation.ts";
import type { PairingRules } from "../settings/pairing.ts";
import type { Rules } from "../settings/rules.ts";

/** An agent with its parameters. Its name is unique in a plan. */
export interface Entrant {
  readonly name: string;
  readonly source: AgentSource;
  readonly params: Params;
  /** The class that it stands for, when a Genius tournament file named it. */
  readonly geniusClass?: string;
}

/** Profiles of one scenario to draw from, as places in the plan's lists. */
export interface ProfilePools {
  readonly scenario: number;
  /** One pool for all seats, or one for each party: as many as the stage has pools of agents. */
  readonly profiles: readonly (readonly number[])[];
}

/** Sessions under one set of rules. A Genius file may hold several. */
export interface Stage extends PairingRules {
  readonly rules: Rules;
  readonly mediator: number | null;
  /** One pool for all seats, or one for each party. */
  readonly agents: readonly (readonly number[])[];
  readonly tables: readonly ProfilePools[];
}

/** How large a stage was: the length of each of its pools of agents, and its repeats. */
export interface Extent {
  readonly agents: readonly number[];
  readonly repeats: number;
}

/** The `number`-th, from 1, of `count` interleaved shares of a schedule. */
export interface Shard {
  readonly number: number;
  readonly count: number;
}

/** A run with every setting resolved and every scenario read. Plain data; a run's file stores it. */
export interface Plan {
  /** Decimal digits. */
  readonly seed: string;
  readonly scenarios: readonly Scenario[];
  readonly entrants: readonly Entrant[];
  readonly stages: readonly Stage[];
  readonly isolation: Isolation;
  /** Present when the run is to play only a share of the schedule. */
  readonly shard?: Shard;
  /** For each time that the run was extended, oldest first: each stage's extent before that. */
  readonly earlier?: readonly (readonly Extent[])[];
}
