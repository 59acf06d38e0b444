import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { protocols } from "../../packages/arena/src/protocols/index.ts";
import { readTrace } from "../../packages/arena/src/session/trace.ts";
import { verifySession } from "../../packages/arena/src/session/verify.ts";
import { createRandom, nameBid, randomBid } from "../../packages/domain/src/index.ts";
import { actionType } from "../../packages/protocol-schema/src/actions.ts";
import { arenaMessageSchema } from "../../packages/protocol-schema/src/index.ts";
import { nonEmpty } from "../support/lists.ts";
import { paint, playScripted, specOf } from "../support/scripted-session.ts";

const games = fc.record({
  seed: fc.integer(),
  parties: fc.integer({ min: 2, max: 3 }),
  rounds: fc.integer({ min: 1, max: 7 }),
});

function actionOf(type, random) {
  if (type === "offer") return { type, bid: randomBid(paint.domain, random) };
  if (type === "feedback") return { type, value: random.pick(["better", "same", "worse"]) };
  return type === "announce" ? { type, accepted: random.number() < 0.5 } : { type };
}

describe.each(protocols)("$title", (protocol) => {
  /** Random legal play, except that the turn numbered `foulAt` gets an action that is not allowed. */
  async function play({ seed, parties, rounds }, foulAt = -1) {
    const spec = specOf({ protocol: protocol.name, deadline: { rounds } }, parties);
    const random = createRandom(seed);
    const asked = [];
    const record = await playScripted(spec, ({ type, allowed }, seat) => {
      if (type !== "turn") return undefined;
      const foul = asked.push(seat) - 1 === foulAt;
      const choices = actionType.options.filter((each) => allowed.includes(each) !== foul);
      return actionOf(random.pick([...choices, ...choices.filter((each) => each !== "end")]), random);
    });
    return { ...record, spec, asked, events: [...readTrace(record.trace)] };
  }
  const holds = (property) => fc.assert(fc.asyncProperty(games, fc.nat(), property), { seed: 7, numRuns: 150 });

  test("legal play ends by the deadline, in valid messages, and its replay confirms it", () =>
    holds(async (game) => {
      const record = await play(game);
      expect(record.result.violation).toBeNull();
      expect(record.result.rounds).toBeLessThanOrEqual(game.rounds);
      expect(record.events.map(({ seat }) => seat)).toEqual(record.asked);
      for (const message of nonEmpty(record.sent.flat())) arenaMessageSchema.parse(message);
      expect(verifySession(record.spec, record)).toEqual([]);
    }));

  test("an action that is not allowed is refused, and charged to its seat", () =>
    holds(async (game, pick) => {
      const foulAt = pick % (await play(game)).asked.length;
      const record = await play(game, foulAt);
      expect(record.result).toMatchObject({
        ending: "violation",
        agreement: null,
        turns: foulAt,
        violation: { seat: record.asked[foulAt], kind: "illegal-action" },
      });
      expect(verifySession(record.spec, record)).toEqual([]);
    }));

  test("the agreement is a bid that was offered", async () => {
    let agreements = 0;
    await holds(async (game) => {
      const { result, events } = await play(game);
      expect(result.agreement !== null).toBe(result.ending === "agreement");
      if (!result.agreement) return;
      agreements++;
      const offered = events.flatMap(({ action }) =>
        action.type === "offer" ? [nameBid(paint.domain, action.bid)] : [],
      );
      expect(offered).toContainEqual(result.agreement);
    });
    expect(agreements).toBeGreaterThan(20);
  });

  test("each seat hears what it may, once and in order, and nothing else", () =>
    holds(async (game) => {
      const { sent, events } = await play(game);
      sent.forEach((messages, seat) => {
        const audible = events.filter((event) =>
          protocol.mediated && seat > 0 ? event.seat === 0 : event.seat !== seat,
        );
        expect(messages.flatMap((message) => message.events ?? [])).toEqual(audible);
      });
    }));

  test("a turn carries the standing agreement, unless it is a secret from that seat", () =>
    holds(async (game) => {
      const { sent, events, spec } = await play(game);
      const turns = sent.map((messages) => messages.filter(({ type }) => type === "turn"));
      let state = protocol.open(spec.seats.length);
      for (const { seat, action } of events) {
        const secret = protocol.secretStanding && seat > 0;
        expect(turns[seat].shift().standing).toEqual(secret ? undefined : (state.standing ?? undefined));
        state = protocol.next(state, action);
      }
    }));

  test("nothing carries over from one session to the next", () =>
    holds(async (game, other) => {
      const first = await play(game);
      await play({ ...game, seed: other });
      const again = await play(game);
      expect([again.result, again.events]).toEqual([first.result, first.events]);
    }));
});

test.each([
  ["mediator", { type: "accept" }, [true, true, true]],
  ["feedback", { type: "feedback", value: "same" }, [true, false, false]],
])("under %s, after a round of %j, the seats that are told what stands are %j", async (protocol, answer, told) => {
  const { sent } = await playScripted(specOf({ protocol, deadline: { rounds: 2 } }, 2), ({ type, allowed }) => {
    if (type !== "turn") return undefined;
    if (allowed.includes("offer")) return actionOf("offer", createRandom(1));
    return allowed.includes("announce") ? { type: "announce", accepted: true } : answer;
  });
  expect(sent.map((messages) => messages.some(({ standing }) => standing))).toEqual(told);
});
