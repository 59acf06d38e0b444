import { protocolNamed } from "@arena/core/protocols/index";
import type { Turn } from "@arena/core/reports/turns";
import type { SessionSpec } from "@arena/core/session/spec";
import type { Bid } from "@arena/domain";

export interface MarkedTurn extends Turn {
  /** The bid that this turn made the standing agreement. */
  readonly standing?: Bid;
}

/** Makes a function that must be given each of a session's turns in order. It marks those that change what stands. */
export function standingMarker({ rules, seats }: SessionSpec): (turn: Turn) => MarkedTurn {
  const protocol = protocolNamed(rules.protocol);
  if (protocol.alternating) return (turn) => turn;
  let position = protocol.open(seats.length);
  return (turn) => {
    const before = position.standing;
    position = protocol.next(position, turn.action);
    const { standing, over } = position;
    return standing && !over && String(standing) !== String(before) ? { ...turn, standing } : turn;
  };
}
