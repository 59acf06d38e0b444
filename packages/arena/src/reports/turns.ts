import { type Bid, type NamedBid, nameBid, utilityOf } from "@arena/domain";
import type { ActionEvent } from "@arena/protocol-schema";
import { Game } from "../session/game.ts";
import type { SessionSpec } from "../session/spec.ts";

/** An action with the bid that it offers or answers. */
export interface Turn extends ActionEvent {
  readonly bid: Bid | null;
}

export function* turnsOf(spec: SessionSpec, trace: Uint8Array): Generator<Turn> {
  const game = new Game(spec);
  for (const event of game.replay(trace)) {
    const { action } = event;
    yield { ...event, bid: action.type === "offer" ? action.bid : action.type === "end" ? null : game.position.offer };
  }
}

/** An action, with its bid by name and what that bid is worth. */
export interface SessionTurn extends ActionEvent {
  readonly agent: string;
  /** The bid that the action offers or answers. */
  readonly bid: NamedBid | null;
  /** By seat, undiscounted. Null for a mediator, and without a bid. */
  readonly utilities: readonly (number | null)[];
}

/** What a turn's bid is worth, as in `SessionTurn`. */
export function utilitiesBySeat({ seats }: SessionSpec, bid: Bid | null): (number | null)[] {
  return seats.map(({ profile }) => bid && profile && utilityOf(profile.profile, bid));
}

export function* sessionTurns(spec: SessionSpec, trace: Uint8Array): Generator<SessionTurn> {
  const { scenario, seats } = spec;
  for (const { bid, ...event } of turnsOf(spec, trace)) {
    const utilities = utilitiesBySeat(spec, bid);
    yield { ...event, agent: seats[event.seat]!.agent, bid: bid && nameBid(scenario.domain, bid), utilities };
  }
}
