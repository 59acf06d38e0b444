import { describe, expect, test } from "vitest";
import { verifySession } from "../../packages/arena/src/session/verify.ts";
import {
  accept,
  announce,
  crash,
  end,
  feedback,
  offer,
  playActions,
  reject,
  specOf,
} from "../support/scripted-session.ts";

// The painter has reservation value 0.4 and discount 0.5; the owner 0.2 and 1. With 3 rounds, round r is at r/4.
const [red, green, blue] = [offer(0, 4), offer(1, 2), offer(2, 0)];
const late = (utility, time) => utility * 0.5 ** time;
const standingGreen = [green, accept, accept, announce(true)];

test.each([
  ["an agreement", {}, [red, green, accept], "agreement", [late(0.5, 0.5), 0.5]],
  ["the deadline", {}, [red, blue, red, blue, red, blue], "deadline", [late(0.4, 0.75), 0.2]],
  ["walking away", {}, [red, end], "walkaway", [late(0.4, 0.25), 0.2]],
  ["walking away, with no deal worth zero", { noDeal: "zero" }, [red, end], "walkaway", [0, 0]],
  ["a crash before any offer", {}, [crash], "violation", [late(0.4, 1), 0.2]],
  ["a crash after its own generous offer", {}, [blue, blue, crash], "violation", [late(0.4, 1), 1]],
  ["a crash after the victim's offer", {}, [red, crash], "violation", [late(1, 0.25), 0.2]],
  ["a crash after an offer worse than no deal", {}, [blue, crash], "violation", [late(0.4, 0.25), 0.2]],
  ["a crash under the zero penalty", { penalty: "zero" }, [red, crash], "violation", [late(1, 0.25), 0]],
  ["a crash under forfeit", { penalty: "forfeit" }, [red, crash], "violation", [late(0.4, 0.25), 0]],
  ["a crash before the first vote", { protocol: "majority" }, [red, crash], "violation", [late(0.4, 0.25), 0]],
  ["a crash under Genius's penalty", { penalty: "genius" }, [red, crash], "violation", [0.4, 0.2]],
  [
    "a crash with an agreement standing",
    { protocol: "mediator" },
    [...standingGreen, red, crash],
    "violation",
    [0, 0.5],
  ],
  [
    "a crash to escape a bad agreement",
    { protocol: "mediator" },
    [blue, reject, accept, announce(true), red, crash],
    "violation",
    [0, 1],
  ],
  ["a mediator's crash", { protocol: "mediator" }, [...standingGreen, crash], "violation", [late(0.5, 0.5), 0.5]],
  [
    "a crash in an unfinished feedback round",
    { protocol: "feedback" },
    [red, feedback("same"), crash],
    "violation",
    [late(0.4, 0.25), 0.2],
  ],
  [
    "a crash in an unfinished vote",
    { protocol: "majority" },
    [red, blue, accept, crash],
    "violation",
    [late(0.4, 0.5), 0],
  ],
])("scores %s", async (_, rules, actions, ending, scores) => {
  const { result } = await playActions(specOf(rules), actions);
  expect(result.ending).toBe(ending);
  expect(result.parties.map(({ score }) => score)).toEqual(scores.map((score) => expect.closeTo(score, 12)));
  const asNoDeal = ending === "violation" && rules.penalty !== "genius";
  expect(result.measures.welfare).toBeCloseTo(asNoDeal ? late(0.4, result.time) + 0.2 : scores[0] + scores[1], 12);
});

test("with three parties, the victims of a violation cannot claim the last offer", async () => {
  const { result } = await playActions(specOf({}, 3), [red, crash]);
  expect(result.parties[0]).toMatchObject({ utility: 0.4, score: late(0.4, 0.25) });
});

describe("verifying a session", () => {
  const spec = specOf({});

  test("finds a score that was changed", async () => {
    const record = await playActions(spec, [red, green, accept]);
    record.result.parties[1].score = 0.9;
    expect(verifySession(spec, record)).toEqual(["score of seat 1 is recorded as 0.9, but the rules give 0.5"]);
  });

  test("finds a trace that belongs to another result", async () => {
    const record = await playActions(spec, [red, green, accept]);
    const { trace } = await playActions(spec, [red, blue, accept]);
    expect(verifySession(spec, { ...record, trace })[0]).toMatch(/^agreement is recorded as/);
  });

  test("finds a trace that stops short", async () => {
    const record = await playActions(spec, [red, green, accept]);
    const { trace } = await playActions(spec, [red, crash]);
    expect(verifySession(spec, { ...record, trace })).toEqual(["the trace stops before the end"]);
  });
});
