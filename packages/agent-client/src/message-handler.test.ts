import { describe, expect, test } from "vitest";
import { offered, seat, settle, started, uncertain } from "../test/seat.ts";
import { accept, defineAgent, propose } from "./index.ts";

/** An agent that hands its session to the test. */
function spy(options, callbacks = {}) {
  const seen = { turns: [] };
  const act = (turn) => {
    seen.turns.push(turn);
    return propose([10]);
  };
  seen.agent = defineAgent((session) => {
    seen.session = session;
    return { act, ...callbacks };
  }, options);
  return seen;
}

describe("callbacks", () => {
  test("a synchronous agent answers before the message handler returns", () => {
    const party = started(spy().agent);
    party.answer([3]);
    party.finish();
    expect(party.sent).toEqual([
      { type: "ready", session: "s" },
      { type: "act", id: 0, action: propose([10]) },
      { type: "finished", session: "s" },
    ]);
  });

  test("async callbacks never overlap, even when messages arrive all at once", async () => {
    const calls = [];
    const slow = (name, value) => async () => {
      calls.push(`${name}(`);
      await settle();
      calls.push(")");
      return value;
    };
    const party = seat(
      defineAgent(slow("setup", { hear: slow("hear"), act: slow("act", accept()), finish: slow("finish") })),
    );
    party.start();
    party.turn({ offer: [2], events: [offered(0, [1]), offered(0, [2])] });
    party.finish();
    await expect.poll(() => party.sent.length).toBe(3);
    expect(calls.join("")).toBe("setup()hear()hear()act()finish()");
  });

  test.each([
    [() => {}, /act returned undefined in round 1; return propose/],
    [() => propose, /act returned a function without calling it/],
    [() => [3], /act returned a bid/],
    [() => Promise.reject(new Error("later")), /later/],
  ])("a faulty act fails with a reason", async (act, reason) => {
    const party = started(defineAgent(() => ({ act })));
    party.turn();
    await settle();
    expect(party.failures.map(String)).toEqual([expect.stringMatching(reason)]);
  });

  test("rating the offer of an opening turn fails with the reason", async () => {
    const party = started(defineAgent(({ profile }) => ({ act: ({ offer }) => profile.utility(offer) })));
    party.turn();
    await settle();
    expect(String(party.failures)).toContain("no offer when this party opens");
  });

  test("an invalid bid is left for the arena to judge", () => {
    expect(started(defineAgent(() => ({ act: () => propose([99]) }))).turn()).toEqual(propose([99]));
  });

  test("unknown messages are ignored", () => {
    const party = started(spy().agent);
    party.tell({ type: "novelty" });
    expect(party.turn()).toEqual(propose([10]));
  });

  test("live events are heard at once, and listed in the next turn", () => {
    const heard = [];
    const seen = spy({ live: true }, { hear: (event) => void heard.push(event) });
    const party = started(seen.agent);
    party.tell({ type: "events", events: [offered(0, [4])] });
    expect(heard).toEqual([offered(0, [4])]);
    party.turn();
    party.turn();
    expect(seen.turns.map(({ events }) => events)).toEqual([heard, []]);
  });
});

describe("the session", () => {
  const parameters = { e: { description: "", default: 0.2, min: 0 }, name: { description: "", default: "a" } };

  test("parameters take their defaults and types", () => {
    const seen = spy({ parameters });
    started(seen.agent, { params: { name: 5 } });
    expect(seen.session.params).toEqual({ e: 0.2, name: "5" });
  });

  test.each([
    [{ e: -1 }, 'parameter "e" takes at least 0, not -1'],
    [{ e: "x" }, 'parameter "e" takes a number, not "x"'],
    [{ f: 1 }, 'there is no parameter "f"; the parameters are e, name'],
  ])("the parameters %j are refused", (params, message) => {
    expect(started(spy({ parameters }).agent, { params }).failures[0].message).toBe(message);
  });

  test("history keeps each party's offers, with windows", () => {
    const seen = spy();
    const party = started(seen.agent);
    for (const [i, n] of [2, 6, 1, 3].entries()) party.answer([n], { round: i + 1, time: (i + 1) / 10 });
    const { own, others, of } = seen.session.history;
    expect(own.offers).toHaveLength(4);
    expect(others.best).toEqual({ seat: 0, round: 2, time: 0.2, bid: [6], utility: 0.6 });
    expect([of(0).first.bid, of(0).last.bid, of(0).worst.bid]).toEqual([[2], [3], [1]]);
    expect(of(0).between(0.2, 0.3).meanUtility).toBeCloseTo(0.35);
    expect(of(0).recent(2).best.bid).toEqual([3]);
    expect(of(0).recent(0).meanUtility).toBeUndefined();
    party.finish();
    party.start();
    expect(seen.session.history.others.offers).toEqual([]);
  });

  test("rounds left are counted under rounds, and estimated under seconds", () => {
    const seen = spy();
    started(seen.agent).turn({ round: 4 });
    const timed = started(seen.agent, { deadline: { seconds: 8 } });
    for (const [round, time] of [0.25, 0.3125, 0.375].entries()) timed.turn({ round: round + 1, time });
    expect(seen.turns[0]).toMatchObject({ roundsLeft: 5, secondsLeft: null });
    expect(seen.turns[3]).toMatchObject({ roundsLeft: 10, secondsLeft: 5 });
  });

  test("discounted utility covers no agreement too", () => {
    const seen = spy();
    const profile = { ...uncertain(), reservation: 0.4, discount: 0.25 };
    started(seen.agent, { profile });
    expect([seen.session.profile.discounted([10], 0.5), seen.session.profile.discounted(null, 0.5)]).toEqual([
      0.5, 0.2,
    ]);
  });
});

describe("memory", () => {
  test("custom data comes in, and goes out as JSON within the limit", () => {
    const seen = spy();
    const party = started(seen.agent, { memory: { kind: "custom", data: { n: 1 } } });
    expect(seen.session.memory.data).toEqual({ n: 1 });
    seen.session.memory.save({ at: new Date(0) });
    expect(party.finish().save).toEqual({ at: "1970-01-01T00:00:00.000Z" });
    party.start({ memory: { kind: "custom", data: null } });
    seen.session.memory.save("x".repeat(100));
    expect(party.finish()).not.toHaveProperty("save");
  });

  test("the standard history adds up per store, and an agent cannot change it", () => {
    const seen = spy();
    const party = seat(seen.agent);
    const sessions = (store, from, ...utilities) => {
      party.start({ memory: { kind: "standard", store, from, sessions: utilities.map((utility) => ({ utility })) } });
      party.finish();
      return seen.session.memory.sessions.map(({ utility }) => utility);
    };
    expect(sessions("a", 0, 0.1)).toEqual([0.1]);
    seen.session.memory.sessions.pop();
    expect(sessions("b", 0, 0.9)).toEqual([0.9]);
    expect(sessions("a", 1, 0.2, 0.3)).toEqual([0.1, 0.2, 0.3]);
    expect(sessions("a", 0, 0.5)).toEqual([0.5]);
    expect(() => Object.assign(seen.session.memory.sessions[0], { utility: 1 })).toThrow(TypeError);
  });
});

describe("uncertainty", () => {
  const byRank = (_domain, { ranking }) => {
    const ranked = ranking.map(([n]) => n);
    return ([n]) => Math.max(0, ranked.indexOf(n)) / (ranked.length - 1);
  };

  test("an elicited bid enters the ranking, and the estimate, the search and the history follow", async () => {
    let found: unknown;
    const agent = defineAgent(
      ({ uncertainty, outcomes, history }) => ({
        async act({ offer }) {
          const before = history.others.best.utility;
          const positions = [await uncertainty.elicit(offer), await uncertainty.elicit(offer)];
          found = { before, after: history.others.best.utility, positions, ...uncertainty };
          return propose(outcomes.nearest(0.67));
        },
      }),
      { estimate: byRank },
    );
    const party = started(agent, { profile: uncertain() });
    party.answer([8]);
    party.tell({ type: "ranked", position: 2, bother: 0.01 });
    await settle();
    expect(party.sent.slice(1)).toEqual([
      { type: "elicit", bid: [8] },
      { type: "act", id: 0, action: propose([8]) },
    ]);
    expect(found).toMatchObject({
      before: 0,
      after: 2 / 3,
      positions: [2, 2],
      bother: 0.01,
      ranking: [[0], [5], [8], [10]],
    });
    expect(party.finish({ agreement: [5] }).perceived).toBe(1 / 3);
  });

  test("a session that ends during an elicitation does not block the next", async () => {
    const agent = defineAgent(({ uncertainty }) => ({ act: () => uncertainty.elicit([3]).then(accept) }));
    const party = started(agent, { profile: uncertain() });
    party.turn();
    party.finish();
    party.start({ session: "next" });
    await settle();
    expect(party.sent.map(({ type }) => type)).toEqual(["ready", "elicit", "finished", "ready"]);
    expect(party.failures).toEqual([]);
  });
});
