import { describe, expect, test } from "vitest";
import { profile as line, offered, seatsOf, started, uncertain, VOTE } from "../../test/seat.ts";
import {
  acceptances,
  defineAcceptance,
  defineBoaAgent,
  defineModel,
  defineModelStrategy,
  defineOffering,
  models,
  offerings,
  strategies,
} from "../index.ts";
import { selectableBoaAgent } from "./selection.ts";

const never = defineAcceptance(() => ({ decide: () => "reject" }));
const countdown = defineOffering(() => ({ offer: ({ round }) => [11 - round] }));

/** The agent's answers to these offers, one a round. */
function answers(parts, offers, fields) {
  const party = started(defineBoaAgent(parts), fields);
  const actions = offers.map((n, i) => party.answer([n], { round: i + 1, time: (i + 1) / 10 }));
  expect(party.failures).toEqual([]);
  return actions.map((action) => action.bid?.[0] ?? action.type);
}

test("components are consulted in the guide's order, with one model for each opponent", () => {
  const calls = [];
  const note = (call, value) => calls.push(call) && value;
  const agent = defineBoaAgent({
    model: defineModel(({ opponent }) => ({
      update: ({ bid }) => note(`update ${opponent}: ${bid}`),
      utility: () => 1,
    })),
    strategy: defineModelStrategy(() => ({
      mayUpdate: ({ bid }) => note("mayUpdate", bid[0] > 0),
      choose: (bids) => note("choose", bids[1]),
    })),
    offering: defineOffering(({ choose }) => ({ offer: () => note("offer", true) && choose([[9], [8]]) })),
    acceptance: defineAcceptance(() => ({ decide: (_turn, next) => note(`decide ${next}`, "end") })),
  });
  const party = started(agent, { seats: seatsOf("party", "party", "party") });
  expect(party.turn({ offer: [0], events: [offered(2, [3]), offered(0, [0])] })).toEqual({ type: "end" });
  expect(calls).toEqual(["mayUpdate", "update 2: 3", "mayUpdate", "offer", "choose", "decide 8"]);
});

test("in a vote, the acceptance condition decides even against a better offer", () => {
  const party = started(defineBoaAgent({ offering: countdown, acceptance: never }), { protocol: "amop" });
  expect(party.answer([10], { allowed: VOTE, round: 4 })).toEqual({ type: "reject" });
});

describe("acceptance conditions, while the party's own bids fall from 1 by 0.1 a round", () => {
  const offers = [1, 2, 1, 5, 3, 4, 4, 6];
  test.each([
    ["next", acceptances.next, 7],
    ["next with a and b", acceptances.next.with({ a: 1.2, b: 0.11 }), 4],
    ["previous", acceptances.previous, 8],
    ["gap", acceptances.gap.with({ c: 0.21 }), 6],
    ["const", acceptances.const.with({ c: 0.5 }), 4],
    ["time", acceptances.time.with({ t: 0.3 }), 3],
    ["combi early", acceptances.combi.with({ t: 0.3 }), 4],
    ["combi with a better offer in the window", acceptances.combi.with({ t: 0.5 }), 7],
  ])("%s", (_name, acceptance, round) => {
    expect(answers({ offering: countdown, acceptance }, offers).indexOf("accept") + 1).toBe(round);
  });

  test("leave ends a session only while no offer has beaten the reservation value", () => {
    const parts = { offering: countdown, acceptance: acceptances.leave.with({ t: 0.3 }) };
    expect(answers(parts, [1, 2, 1])).toEqual([10, 9, "end"]);
    expect(answers(parts, [1, 3, 1])).toEqual([10, 9, 8]);
  });

  test("uncertain accepts by the ranking", () => {
    const acceptance = acceptances.uncertain.with({ top: 0.5 });
    expect(answers({ offering: countdown, acceptance }, [0, 6, 5], { profile: uncertain() })).toEqual([
      10,
      9,
      "accept",
    ]);
  });

  test("multi reports when each would have acted, and stops with the last", () => {
    const multi = { early: acceptances.time.with({ t: 0.2 }), late: acceptances.const.with({ c: 0.5 }) };
    expect(answers({ offering: countdown, multi }, offers.slice(0, 4))).toEqual([10, 9, 8, "accept"]);
    const party = started(defineBoaAgent({ multi: { ...multi, never } }));
    party.answer([1], { round: 2, time: 0.2 });
    expect(party.finish().alternatives).toEqual([
      { name: "early", round: 2, action: "accept" },
      { name: "late" },
      { name: "never" },
    ]);
  });
});

describe("offering strategies", () => {
  const bids = (offering, offers) => answers({ offering, acceptance: never }, offers);

  test("time-dependent runs from max to min", () => {
    const offering = offerings.timeDependent.with({ e: 1, max: 0.9, min: 0.4 });
    expect(bids(offering, Array(8).fill(0)).filter((_, i) => i % 2)).toEqual([8, 7, 6, 5]);
  });

  test("tit-for-tat returns concessions, down to the reservation value", () => {
    expect(bids(offerings.titForTat.with({ goodwill: 0 }), [0, 0, 2, 1, 3, 10])).toEqual([10, 10, 8, 8, 7, 2]);
  });

  test.each([
    [0.22, 3],
    [1.5, 10],
  ])("with a reservation value of %f, a target at it gives the bid %i and none nearer", (reservation, bid) => {
    const parts = { offering: offerings.timeDependent.with({ k: 1 }), acceptance: never };
    expect(answers(parts, [0], { profile: { ...line, reservation } })).toEqual([bid]);
  });

  test("micro concedes one bid for each new bid, and otherwise repeats itself", () => {
    const made = bids(offerings.micro, [0, 0, 0, 0, 1]);
    expect([...new Set(made.slice(0, 4))]).toEqual([10, 9]);
    expect(made[4]).toBe(8);
  });

  test("micro stops at the reservation value", () => {
    expect(Math.min(...bids(offerings.micro, [...Array(11).keys()]))).toBe(2);
  });

  test("random stays above min", () => {
    expect(new Set(bids(offerings.random.with({ min: 0.9 }), Array(10).fill(0)))).toEqual(new Set([9, 10]));
  });
});

describe("opponent models", () => {
  const issue = (name) => ({ name, kind: "discrete", values: ["a", "b", "c"] });
  const domain = { name: "two", issues: [issue("firm"), issue("loose")] };
  const evaluators = domain.issues.map(() => ({ weight: 0.5, scores: [1, 1, 1] }));
  const profile = { kind: "additive", evaluators, offset: 0, cap: null, reservation: 0, discount: 1 };
  const bid = (text) => [...text].map((letter) => "abc".indexOf(letter));

  function afterOffers(parts) {
    const party = started(defineBoaAgent({ acceptance: never, ...parts }), { domain, profile });
    const replies = ["cb", "ca", "cb", "cc", "cb", "ca", "cb"].map((text) => party.answer(bid(text)).bid);
    return { reply: replies.at(-1), estimates: party.finish({ probe: ["cb", "ca", "ab"].map(bid) }).estimates };
  }

  test.each(["frequency", "smith", "bayesian"])("%s learns which issue the opponent will not give up", (name) => {
    const [{ seat, utilities }] = afterOffers({ model: models[name] }).estimates;
    expect(seat).toBe(0);
    expect(utilities[0]).toBeGreaterThanOrEqual(utilities[1]);
    expect(utilities[1]).toBeGreaterThan(utilities[2]);
  });

  test("a strategy picks among equally good bids by the model, or ignores it", () => {
    const model = models.frequency;
    expect(afterOffers({ model, strategy: strategies.bestBid }).reply).toEqual(bid("cb"));
    expect(afterOffers({ model, strategy: strategies.bestOfN.with({ n: 3 }) }).reply[0]).toBe(2);
    expect(afterOffers({ model, strategy: strategies.none }).reply).toEqual(afterOffers({}).reply);
    expect(afterOffers({}).estimates).toBeUndefined();
  });
});

test("the agent boa builds its parts from its parameters", () => {
  const params = { offering: "./mine.ts", multi: "const:c=0.3+time:t=0.5" };
  const party = started(selectableBoaAgent({ "offering=./mine.ts": countdown }), { params });
  expect(party.answer([3], { round: 3 }).bid).toEqual([8]);
  expect(party.finish().alternatives.map(({ name, round }) => [name, round])).toEqual([
    ["const:c=0.3", 3],
    ["time:t=0.5", undefined],
  ]);
});
