import { expect, test } from "vitest";
import { protocols } from "../../../arena/src/protocols/index.ts";
import { hears } from "../../../arena/src/protocols/protocol.ts";
import { turnsOf } from "./history.ts";

test.each(protocols)("under $name, each seat's history names the bids that the referee meant", (protocol) => {
  const seats = [0, 1, 2];
  const played = [];
  for (let state = protocol.open(seats.length), i = 0; i < 40; i++) {
    const choices = state.allowed.filter((type) => type !== "end");
    const type = choices[i % 3 === 0 ? 0 : choices.length - 1];
    const action = { type, bid: [i], value: "same", accepted: true };
    played.push({ seat: state.seat, round: state.round, time: 0, action, meant: type === "offer" ? [i] : state.offer });
    state = protocol.next(state, action);
  }
  for (const seat of seats) {
    const heard = played.filter((event) => event.seat === seat || hears(protocol, event.seat, seat));
    const turns = turnsOf({ protocolInfo: protocol, seats, seat }, heard, []);
    expect(turns.map(({ bid }) => bid)).toEqual(heard.map(({ meant }) => meant));
  }
});
