import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import boulware from "../agents/boulware.ts";
import champion from "../agents/champion.ts";
import conceder from "../agents/conceder.ts";
import micro from "../agents/micro.ts";
import { event, offered, profile, seat, seatsOf, started, VOTE } from "../packages/agent-client/test/seat.ts";
import { hugeScenario, nonlinearScenario, numericScenario } from "../packages/arena/src/kit/check-scenarios.ts";
import { analyse, generateScenario, utilityOf } from "../packages/domain/src/index.ts";
import { scratch } from "./support/scratch.ts";

const ROUNDS = 40;
const ACCEPT = { type: "accept" };
const at = (round) => ({ round, time: round / (ROUNDS + 1) });
const seated = (stakes = {}, fields = {}) =>
  started(champion, { deadline: { rounds: ROUNDS }, profile: { ...profile, ...stakes }, ...fields });

/** Its answers to the bid [n], which is worth n / 10 to it, until it stops offering. */
function answers(party, bidIn) {
  const actions = [];
  for (let round = 1; round <= ROUNDS && (actions.at(-1)?.type ?? "offer") === "offer"; round++) {
    actions.push(party.answer([bidIn(round)], at(round)));
  }
  expect(party.failures).toEqual([]);
  return actions;
}

/** Plays stacked offers, and returns each party's utility, or null without agreement. */
function negotiate(agents, { domain, profiles }, rounds = ROUNDS) {
  const seats = seatsOf(...agents.map(() => "party"));
  const parties = agents.map((agent, i) =>
    started(agent, { seat: i, seats, domain, profile: profiles[i].profile, deadline: { rounds } }),
  );
  const unheard = agents.map(() => []);
  let [offer, accepts] = [null, 0];
  for (let turn = 0; turn < rounds * agents.length; turn++) {
    const [i, round] = [turn % agents.length, 1 + Math.floor(turn / agents.length)];
    const time = round / (rounds + 1);
    const action = parties[i].turn({ round, time, offer, events: unheard[i].splice(0) });
    expect(parties[i].failures).toEqual([]);
    if (action.type === "end") return null;
    [offer, accepts] = action.type === "offer" ? [action.bid, 0] : [offer, accepts + 1];
    if (accepts === agents.length - 1) return profiles.map((each) => utilityOf(each.profile, offer));
    for (const events of unheard.toSpliced(i, 1)) events.push(event(i, action, round, time));
  }
  return null;
}

describe("against a hardliner", () => {
  test("it keeps most of the surplus until the endgame, and takes the offer in the last turn", () => {
    const actions = answers(seated(), () => 3);
    expect(Math.min(...actions.slice(0, -5).map(({ bid }) => bid[0]))).toBeGreaterThanOrEqual(8);
    expect(actions.at(-1)).toEqual(ACCEPT);
    expect(actions.length).toBeGreaterThanOrEqual(ROUNDS - 1);
  });

  test("it never offers or takes less than its reservation value", () => {
    const actions = answers(seated({ reservation: 0.55 }), () => 5);
    expect(actions).toHaveLength(ROUNDS);
    expect(Math.min(...actions.map(({ bid }) => bid[0]))).toBeGreaterThanOrEqual(6);
  });

  test("in the first seat it takes a good offer in the last round, and gambles on a poor one", () => {
    const lastAnswer = (n) => {
      const party = seated({ reservation: 0 }, { seat: 0 });
      return party.turn({ ...at(ROUNDS), offer: [n], events: [offered(1, [n], ROUNDS - 1)] });
    };
    expect(lastAnswer(7)).toEqual(ACCEPT);
    expect(lastAnswer(0).bid[0]).toBeGreaterThan(0);
  });
});

describe("under a discount", () => {
  test("it settles early for what waiting cannot beat", () => {
    const actions = answers(seated({ discount: 0.3 }), () => 6);
    expect(actions.at(-1)).toEqual(ACCEPT);
    expect(actions.length).toBeLessThan(ROUNDS / 4);
  });

  test("it leaves while its reservation value is still worth something", () => {
    const actions = answers(seated({ discount: 0.3, reservation: 0.7 }), () => 0);
    expect(actions.at(-1)).toEqual({ type: "end" });
    expect(actions.length).toBeLessThan(ROUNDS / 4);
  });
});

test("it leaves at once when no bid beats its reservation value", () => {
  expect(answers(seated({ reservation: 1.1 }), () => 10)).toEqual([{ type: "end" }]);
});

test.each([0.0001, 0.01, 0.15])("with rounds of %f of the time it accepts late, and before the deadline", (pace) => {
  const party = seated({}, { deadline: { seconds: 10 } });
  let round = 1;
  while (round * pace < 1 && party.answer([3], { round, time: round * pace }).type === "offer") round++;
  expect(round * pace).toBeLessThan(1);
  expect(round * pace).toBeGreaterThan(Math.min(0.98, 1 - 3 * pace));
});

test("after a long stall it leaves room for another", () => {
  const party = seated({}, { deadline: { seconds: 10 } });
  const times = [0.001, 0.002, ...Array.from({ length: 799 }, (_, i) => 0.003 + i / 1000), 0.95];
  const actions = times.map((time, i) => party.answer([3], { round: i + 1, time }).type);
  expect(actions.indexOf("accept")).toBe(times.length - 1);
});

test("its last offer leaves room for a slow round and for its own turn after that", () => {
  const party = seated({}, { deadline: { seconds: 10 } });
  const stall = 0.03;
  const times = Array.from({ length: 969 }, (_, i) => (i + 1) / 1000 + (i < 850 ? 0 : stall));
  const acceptedAt = times.find((time, i) => party.answer([3], { round: i + 1, time }).type === "accept");
  expect(1 - acceptedAt).toBeGreaterThan(1.5 * stall);
  expect(1 - acceptedAt).toBeLessThan(3 * stall);
});

describe("in whole sessions", () => {
  const scenarios = [1, 2, 3, 4, 5, 6].map((seed) =>
    generateScenario({ seed, issues: 5, values: 5, opposition: 0.35 }),
  );
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;

  test("two champions agree near the Pareto frontier", () => {
    const distances = scenarios.map((scenario) => {
      const [a, b] = negotiate([champion, champion], scenario);
      const { pareto } = analyse(
        scenario.domain,
        scenario.profiles.map((each) => each.profile),
      );
      return Math.min(...pareto.map(({ utilities }) => Math.hypot(utilities[0] - a, utilities[1] - b)));
    });
    expect(mean(distances)).toBeLessThan(0.06);
  });

  test("it waits for an opponent that concedes late", () => {
    expect(mean(scenarios.map((scenario) => negotiate([champion, boulware], scenario)[0]))).toBeGreaterThan(0.85);
  });

  test("it keeps a reciprocating opponent moving", () => {
    const pie = {
      domain: { name: "pie", issues: [{ name: "n", kind: "integer", min: 0, max: 20 }] },
      profiles: [0, 1].map((side) => ({
        profile: {
          ...profile,
          reservation: 0,
          evaluators: [
            {
              weight: 1,
              points: [
                [0, side],
                [20, 1 - side],
              ],
            },
          ],
        },
      })),
    };
    expect(negotiate([champion, micro], pie)[0]).toBeGreaterThanOrEqual(0.45);
  });

  test("among 10^50 outcomes it finds what a firm opponent accepts, far above that one's own offers", () => {
    const scenario = hugeScenario();
    const firm = { ...scenario.profiles[1], profile: { ...scenario.profiles[1].profile, reservation: 0.7 } };
    const [own] = negotiate([champion, conceder], { ...scenario, profiles: [scenario.profiles[0], firm] }, 100);
    expect(own).toBeGreaterThan(0.8);
  });

  test("it searches integer and real issues, under additive and nonlinear profiles", () => {
    expect(negotiate([champion, conceder], numericScenario())[0]).toBeGreaterThan(0.7);
    // Anything better leaves the other party below its reservation value.
    expect(negotiate([champion, conceder], nonlinearScenario())[0]).toBe(0.6);
  });

  test("it always finds a bid that two opponents accept, and on average one near its best", () => {
    // One scenario in twenty leaves it less than 0.75, so no bound as high as that holds for each.
    const utilities = Array.from({ length: 20 }, (_, i) => {
      const scenario = generateScenario({ seed: i + 1, parties: 3, reservation: 0.1 });
      return negotiate([boulware, champion, boulware], scenario)?.[1];
    });
    for (const utility of utilities) expect(utility).toBeGreaterThan(0.1);
    expect(mean(utilities)).toBeGreaterThan(0.85);
  });
});

describe("in a vote", () => {
  /** Seat 0 offers [n] and votes for it, and the champion in seat 1 offers and then votes. */
  function firstVote(protocol, rounds, n) {
    const party = seated({}, { protocol, protocolInfo: { ballot: true }, deadline: { rounds } });
    party.turn({ allowed: ["offer"], events: [offered(0, [n])] });
    return { party, vote: party.turn({ round: 2, allowed: VOTE, offer: [n], events: [event(0, ACCEPT, 2)] }).type };
  }

  test("it refuses a middling offer until the last vote", () => {
    expect(firstVote("amop", 40, 7).vote).toBe("reject");
    expect(firstVote("amop", 2, 7).vote).toBe("accept");
    expect(firstVote("amop", 3, 7).vote).toBe("accept");
    expect(firstVote("amop", 2, 1).vote).toBe("reject");
  });

  test("it votes for its own offer", () => {
    const { party } = firstVote("amop", 40, 3);
    const offer = party.sent.find(({ action }) => action?.bid).action.bid;
    expect(party.turn({ round: 2, allowed: VOTE, offer, events: [event(0, { type: "reject" }, 2)] })).toEqual(ACCEPT);
  });

  test("under majority it does not trade the standing agreement for less", () => {
    const party = seated(
      {},
      { protocol: "majority", protocolInfo: { ballot: true }, seat: 0, deadline: { rounds: 2 } },
    );
    const { bid } = party.turn({ allowed: ["offer"] });
    party.turn({ round: 2, allowed: VOTE, offer: bid, events: [offered(1, [3])] });
    const events = [event(1, { type: "reject" }, 2)];
    expect(party.turn({ round: 2, allowed: VOTE, offer: [3], standing: bid, events })).toEqual({ type: "reject" });
  });
});

describe("between sessions", () => {
  /** Its answer in the first seat's last turn to an opponent that has only ever offered [3]. */
  function lastTurn(memory, opponent = "rival") {
    const party = seat(champion);
    party.tell({ type: "welcome", maxSaveBytes: 2 ** 20 });
    const seats = ["champion", opponent].map((agent) => ({ agent, role: "party" }));
    party.start({ seat: 0, seats, memory, profile: { ...profile, reservation: 0 } });
    return { party, seats, action: party.turn({ round: 9, offer: [3], events: [offered(1, [3], 8)] }) };
  }

  test("it repeats a bid that this opponent accepted, by custom memory", () => {
    const { party, action } = lastTurn({ kind: "custom", data: null });
    expect(action).not.toEqual({ type: "offer", bid: [9] });
    const { save } = party.finish({ ending: "agreement", agreement: [9] });
    expect(lastTurn({ kind: "custom", data: save }).action).toEqual({ type: "offer", bid: [9] });
    expect(lastTurn({ kind: "custom", data: save }, "stranger").action).toEqual(action);
    expect(lastTurn({ kind: "custom", data: { ...save, format: 2 } }).action).toEqual(action);
  });

  test("it does the same by the standard record, and stops after a refusal", () => {
    const { seats } = lastTurn(null);
    const actions = [
      { seat: 1, utility: 0.3 },
      { seat: 0, utility: 0.9 },
    ];
    const won = {
      seat: 0,
      seats,
      ending: "agreement",
      agreement: [9],
      actions: [...actions, { seat: 1, utility: 0.9 }],
    };
    const lost = { seat: 0, seats, ending: "deadline", agreement: null, actions };
    const after = (...sessions) => lastTurn({ kind: "standard", store: "s", from: 0, sessions }).action;
    expect(after(won)).toEqual({ type: "offer", bid: [9] });
    expect(after(won, lost, lost)).toEqual(ACCEPT);
  });
});

/** A domain of one issue, whose values have these scores for the party. */
function table(scores, reservation = 0) {
  return {
    domain: { name: "table", issues: [{ name: "v", kind: "discrete", values: scores.map((_, i) => `v${i}`) }] },
    profile: { ...profile, reservation, evaluators: [{ weight: 1, scores }] },
  };
}

describe("late offers", () => {
  const stakes = table([0.1, 0.5, 0.978, 1]);

  test.each([0, 1])("in seat %i it takes an excellent one, and refuses a middling one", (own) => {
    const answerTo = (value) => {
      const party = started(champion, { ...stakes, seat: own, deadline: { rounds: 300 } });
      const events = [offered(1 - own, [0], 1), offered(1 - own, [value], 294)];
      return party.turn({ round: 294, time: 294 / 301, offer: [value], events }).type;
    };
    expect([answerTo(2), answerTo(1)]).toEqual(["accept", "offer"]);
  });

  test("it prefers no deal to an ultimatum that leaves it next to nothing", () => {
    const party = started(champion, { ...table([0.03, 1]), deadline: { rounds: ROUNDS } });
    expect(answers(party, () => 0).map(({ type }) => type)).not.toContain("accept");
  });
});

describe("with revealed functions", () => {
  test("its last offer gives up just enough to beat a likely reservation value, on the Pareto frontier", () => {
    const theirs = table([1, 0.65, 0.3, 0.02, 0]).profile;
    const opponents = [{ seat: 1, profile: theirs }];
    const party = started(champion, { ...table([0.25, 0.8, 0.8, 0.95, 1], 0.2), seat: 0, opponents });
    const action = party.turn({ round: 9, time: 0.9, offer: [0], events: [offered(1, [0], 8)] });
    expect(party.failures).toEqual([]);
    expect(action).toEqual({ type: "offer", bid: [1] });
  });
});

describe("under concealment", () => {
  const issue = (name) => ({ name, kind: "discrete", values: ["a", "b", "c"] });
  const stakes = {
    domain: { name: "two", issues: [issue("major"), issue("minor")] },
    profile: { ...profile, reservation: 0, evaluators: [0.9, 0.1].map((weight) => ({ weight, scores: [0, 0.5, 1] })) },
  };
  const offersUnder = (scoring) => {
    const party = started(champion, { ...stakes, scoring, deadline: { rounds: 100 } });
    return Array.from({ length: 30 }, (_, i) => party.answer([0, 0], { round: i + 1, time: (i + 1) / 101 }).bid);
  };

  test("it hides what it wants on a minor issue, and gives nothing away on a major one", () => {
    const offers = offersUnder("concealment");
    expect(offers.filter(([, minor]) => minor === 2).length).toBeLessThan(10);
    expect(offers.map(([major]) => major)).toEqual(Array(30).fill(2));
    expect(offersUnder("utility")).toEqual(Array(30).fill([2, 2]));
  });
});

describe("with a private folder", () => {
  /** Plays seat 0 against an opponent that offers only [3], and takes the last offer if `yields`. Returns the deal. */
  function session(storage, yields, opponent = "rival") {
    vi.stubEnv("ARENA_STORAGE", storage);
    const seats = ["champion", opponent].map((agent) => ({ agent, role: "party" }));
    const party = seated({ reservation: 0 }, { seat: 0, seats, memory: { kind: "files" } });
    let action = party.turn(at(1));
    for (let round = 2; round <= ROUNDS && action.type === "offer"; round++) {
      action = party.turn({ ...at(round), offer: [3], events: [offered(1, [3], round - 1)] });
    }
    const taken = action.type === "accept" || action.bid[0] === 3 ? [3] : null;
    const agreement = taken ?? (yields ? action.bid : null);
    party.finish({ ending: agreement ? "agreement" : "deadline", agreement });
    expect(party.failures).toEqual([]);
    return agreement?.[0] ?? null;
  }
  afterEach(() => vi.unstubAllEnvs());

  test("it holds out twice against an opponent that never moves, and then settles", () => {
    const storage = scratch();
    const deals = Array.from({ length: 6 }, () => session(storage, false));
    expect(deals.slice(0, 2)).toEqual([null, null]);
    expect(deals.slice(-3)).toEqual([3, 3, 3]);
    expect(session(storage, false, "stranger")).toBeNull();
  });

  test("it goes on asking for its best from one that yields, after the test has ended", () => {
    const storage = scratch();
    const deals = Array.from({ length: 14 }, (_, i) => session(storage, i >= 1));
    expect(Math.min(...deals.slice(1))).toBeGreaterThanOrEqual(9);
  });

  test.each(["{", "null", '{"format":1,"lessons":[null,{"against":7}]}'])("it replaces the damaged file %s", (text) => {
    const storage = scratch();
    writeFileSync(join(storage, "lessons.json"), text);
    session(storage, true);
    expect(JSON.parse(readFileSync(join(storage, "lessons.json"), "utf8")).lessons).toHaveLength(1);
  });
});

test("it reads the release's save, and never offers an agreement of another domain", () => {
  const lastOffer = (agreement) => {
    const lessons = [{ against: '["party"]', opening: 0.3, agreement, yielded: true }];
    const party = seated({ reservation: 0 }, { seat: 0, memory: { kind: "custom", data: { format: 1, lessons } } });
    return party.turn({ ...at(ROUNDS), offer: [3], events: [offered(1, [3], ROUNDS - 1)] }).bid;
  };
  expect(lastOffer([9])).toEqual([9]);
  expect(lastOffer([40])).toEqual(lastOffer([9, 9]));
  expect(lastOffer([40])[0]).toBeLessThanOrEqual(10);
});
