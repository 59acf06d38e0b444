import type { Scenario, ScenarioProfile } from "@arena/domain";
import type { Params, Role } from "@arena/protocol-schema";
import type { Rules } from "../settings/rules.ts";

export interface SeatSpec {
  /** The agent's place in the plan's list of agents. */
  readonly entrant: number;
  readonly agent: string;
  /** What the other seats are told in place of `agent`, if anything else: an alias, or "". */
  readonly shownAs?: string;
  readonly params: Params;
  readonly role: Role;
  /** Null for a mediator. */
  readonly profile: ScenarioProfile | null;
  /** A name for the profile that tells another party nothing about it. */
  readonly profileAlias: string | null;
  /** Names the store of this seat's persistent data; null when there is none. */
  readonly store: string | null;
  /** What the party is given to draw from. */
  readonly seed: number;
  /** What the arena draws from on the party's behalf. The party never learns it. */
  readonly hiddenSeed: number;
  /** In place of the rules' turn limit, as for a person. */
  readonly turnLimit?: number;
}

/** Everything that defines one session. */
export interface SessionSpec {
  readonly index: number;
  readonly rules: Rules;
  readonly scenario: Scenario;
  readonly seats: readonly SeatSpec[];
}

/** The seats that hold a profile: all but a mediator's. */
export function partiesOf(spec: SessionSpec): (SeatSpec & { seat: number; profile: ScenarioProfile })[] {
  return spec.seats.flatMap((each, seat) => (each.profile ? [{ ...each, seat, profile: each.profile }] : []));
}

/** The name that the party in seat `viewer` is told for the agent in `seat`. */
export function nameSeenFrom({ seats }: SessionSpec, viewer: number, seat: number): string {
  const { agent, shownAs = agent } = seats[seat]!;
  return seat === viewer ? agent : shownAs;
}
