import { expect, test } from "vitest";
import { event, seatsOf, started, VOTE } from "../test/seat.ts";
import { accept, defineAgent, propose, walkAway } from "./index.ts";

const wantsSix = defineAgent(() => ({ act: () => propose([6]) }));
const mediated = (protocol, seat = 1) => ({ protocol, seat, seats: seatsOf("mediator", "party", "party") });
const reject = { type: "reject" };

test("the default vote is for whatever is as good as the bid that act proposes", () => {
  const party = started(wantsSix, { protocol: "amop" });
  expect([5, 6, 7].map((n) => party.answer([n], { allowed: VOTE }).type)).toEqual(["reject", "accept", "accept"]);
});

test("the default vote is never for less than the reservation value", () => {
  const party = started(defineAgent(() => ({ act: () => propose([0]) })));
  expect(party.answer([1], { allowed: VOTE })).toEqual(reject);
});

test("a party that wants to leave where it may not holds out, and still votes for its own offer", () => {
  const party = started(defineAgent(() => ({ act: walkAway })));
  expect(party.turn({ allowed: ["offer"] })).toEqual(propose([10]));
  expect(party.turn({ allowed: VOTE, offer: [9] })).toEqual(reject);
  expect(party.turn({ allowed: VOTE, offer: [10] })).toEqual(accept());
  expect(party.turn()).toEqual(walkAway());
});

test("under a mediator, the default vote never gives up a better standing agreement", () => {
  const party = started(
    defineAgent(() => ({ act: accept })),
    mediated("mediator"),
  );
  const vote = (n) => party.answer([n], { allowed: VOTE, standing: [5] }).type;
  expect([vote(4), vote(7), vote(6)]).toEqual(["reject", "accept", "accept"]);
});

test("the default feedback compares with the previous bid, and objects below the reservation value", () => {
  const party = started(wantsSix, mediated("feedback"));
  const values = [5, 7, 7, 0, 1, 3].map((n) => party.answer([n], { allowed: ["feedback"] }).value);
  expect(values).toEqual(["same", "better", "same", "worse", "worse", "better"]);
});

test("a mediator announces agreement only when all accept, and knows what stands", () => {
  const agent = defineAgent(() => ({ act: ({ standing }) => propose([(standing?.[0] ?? 0) + 1]) }), {
    role: "mediator",
  });
  const mediator = started(agent, { ...mediated("mediator", 0), profile: null });
  const round = (standing, ...votes) => {
    const { bid } = mediator.turn({ allowed: ["offer"], standing });
    const events = votes.map((vote, i) => event(i + 1, vote));
    return [bid[0], mediator.turn({ allowed: ["announce"], offer: bid, events }).accepted];
  };
  expect(round(null, reject, accept())).toEqual([1, false]);
  expect(round(null, accept(), accept())).toEqual([1, true]);
  expect(round([1], accept(), reject)).toEqual([2, false]);
});

test("a turn has the standing agreement that the arena sent, and null without one", () => {
  const standings = [];
  const party = started(
    defineAgent(() => ({
      act({ standing }) {
        standings.push(standing);
        return propose([9]);
      },
    })),
  );
  party.turn();
  party.turn({ standing: [1] });
  expect(standings).toEqual([null, [1]]);
});
