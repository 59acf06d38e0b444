import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { readTrace } from "../../packages/arena/src/session/trace.ts";
import { verifySession } from "../../packages/arena/src/session/verify.ts";
import { accept, crash, offer, playActions, playScripted, specOf } from "../support/scripted-session.ts";

beforeEach(
  () =>
    void vi.useFakeTimers({
      toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "setImmediate", "performance"],
    }),
);
afterEach(() => void vi.useRealTimers());

const after = (seconds, action) => (link) =>
  new Promise((resolve) =>
    setTimeout(() => resolve(typeof action === "function" ? action(link) : action), seconds * 1000),
  );
const never = () => null;
const red = offer(0, 4);
const timed = specOf({ deadline: { seconds: 10 }, turnLimit: 8 });

async function finished(playing) {
  await vi.advanceTimersByTimeAsync(60_000);
  return playing;
}

test("time is the share of the deadline that has passed, and thinking time is kept by seat", async () => {
  const record = await finished(playActions(timed, [after(1, red), after(4, accept)]));
  expect([...readTrace(record.trace)].map(({ time }) => time)).toEqual([0.1, 0.5]);
  expect(record.result).toMatchObject({ ending: "agreement", time: 0.5 });
  expect(record.timing.seats.map(({ thinking }) => thinking)).toEqual([1, 4]);
  expect(verifySession(timed, record)).toEqual([]);
});

test.each([accept, { type: "reject" }])(
  "an answer after the deadline is dropped without blame: $type",
  async (action) => {
    const record = await finished(playActions(timed, [after(6, red), after(6, action)]));
    expect(record.result).toMatchObject({ ending: "deadline", time: 1, turns: 1, violation: null });
    expect(verifySession(timed, record)).toEqual([]);
  },
);

test("silence past the deadline is a timeout once the turn limit runs out", async () => {
  const record = await finished(playActions(timed, [after(6, red), never]));
  expect(record.result).toMatchObject({ time: 1, violation: { seat: 1, kind: "timeout" } });
  expect(record.timing.seconds).toBeCloseTo(14, 1);
  expect(verifySession(timed, record)).toEqual([]);
});

test("a crash of the waiting party after the deadline changes no score", async () => {
  const offerThenCrash = (link) => {
    setTimeout(() => crash(link), 5000);
    return red;
  };
  const { result, notes } = await finished(playActions(timed, [after(6, offerThenCrash), after(7, accept)]));
  expect(result).toMatchObject({ ending: "deadline", violation: null });
  expect(notes).toEqual(["seat 0, after the end: its process exited with status 1"]);
});

test("initialising is on the clock, and not answering start is a timeout", async () => {
  const spec = specOf({ turnLimit: 2 });
  const { result } = await finished(
    playScripted(spec, ({ type }, seat) => (type === "start" && seat === 1 ? null : undefined)),
  );
  expect(result).toMatchObject({ rounds: 0, time: 0, violation: { seat: 1, kind: "timeout" } });
});

test("one late answer to a turn and to finish is dropped, and a second is a fault", async () => {
  const answer = ({ type }, seat, link) => {
    if (type === "start" && seat === 1) setTimeout(() => crash(link), 100);
    return type === "start" ? undefined : null;
  };
  const { links, sent, notes } = await finished(playScripted(specOf({}), answer));
  const [start, turn] = sent[0];
  const act = { type: "act", id: turn.id, action: red };
  expect(notes).toEqual(['seat 0, after the end: it did not answer "finish" within 1 s']);
  links[0].receive(act);
  links[0].receive({ type: "finished", session: start.session });
  expect(links[0].fault).toBeNull();
  links[0].receive(act);
  expect(links[0].fault).toMatchObject({ kind: "illegal-action" });
});
