import type { Bid } from "@arena/domain";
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
