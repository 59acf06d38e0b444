import { createMessageHandler } from "../src/message-handler.ts";

/** One integer issue from 0 to 10, and a profile to which the bid [n] is worth n / 10. */
const domain = { name: "line", issues: [{ name: "n", kind: "integer", min: 0, max: 10 }] };
const evaluators = [
  {
    weight: 1,
    points: [
      [0, 0],
      [10, 1],
    ],
  },
];
export const profile = { kind: "additive", evaluators, offset: 0, cap: null, reservation: 0.2, discount: 1 };

export const uncertain = () => ({
  kind: "uncertain",
  ranking: [[0], [5], [10]],
  worstUtility: 0,
  bestUtility: 1,
  elicitationCost: 0.01,
  reservation: 0,
  discount: 1,
});

export const seatsOf = (...roles) => roles.map((role) => ({ agent: role, role }));
export const event = (seat, action, round = 1, time = 0.1) => ({ seat, round, time, action });
export const offered = (seat, bid, round, time) => event(seat, { type: "offer", bid }, round, time);
export const settle = () => new Promise((resolve) => setImmediate(resolve));
export const VOTE = ["accept", "reject"];

/** Plays the arena's side for one agent, without a socket. Each method returns the agent's latest message. */
export function seat(agent) {
  const sent = [];
  const failures = [];
  const receive = createMessageHandler(
    agent,
    (message) => sent.push(message),
    (error) => failures.push(error),
  );
  const tell = (message) => {
    receive(message);
    return sent.at(-1);
  };
  tell({ type: "welcome", maxSaveBytes: 100 });
  let id = 0;
  const start = (fields = {}) =>
    tell({
      type: "start",
      session: "s",
      seat: 1,
      protocol: "saop",
      deadline: { rounds: 9 },
      turnLimit: 10,
      seats: seatsOf("party", "party"),
      domain,
      profile,
      seed: 1,
      params: {},
      memory: null,
      ...fields,
    });
  const turn = (fields = {}) =>
    tell({
      type: "turn",
      id: id++,
      round: 1,
      time: 0.1,
      allowed: ["offer", "accept", "end"],
      offer: null,
      events: [],
      ...fields,
    })?.action;
  return {
    sent,
    failures,
    tell,
    start,
    turn,
    /** Seat 0 offers the bid, and the agent answers. */
    answer: (bid, fields = {}) => turn({ offer: bid, events: [offered(0, bid, fields.round, fields.time)], ...fields }),
    finish: (fields = {}) =>
      tell({ type: "finish", session: "s", ending: "deadline", agreement: null, events: [], ...fields }),
  };
}

export function started(agent, fields) {
  const party = seat(agent);
  party.start(fields);
  return party;
}
