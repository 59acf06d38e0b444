// Drives the real referee with parties that are plain functions, for tests of the rules that need thousands of
// sessions.

import { protocolNamed } from "../../packages/arena/src/protocols/index.ts";
import { createClock } from "../../packages/arena/src/session/clock.ts";
import { Link } from "../../packages/arena/src/session/link.ts";
import { Measurer } from "../../packages/arena/src/session/measures.ts";
import { recordOf } from "../../packages/arena/src/session/record.ts";
import { Referee } from "../../packages/arena/src/session/referee.ts";
import type { SessionSpec } from "../../packages/arena/src/session/spec.ts";
import type { Rules } from "../../packages/arena/src/settings/rules.ts";
import type { Scenario } from "../../packages/domain/src/index.ts";

const additive = (
  name: string,
  reservation: number,
  discount: number,
  weight: number,
  colour: number[],
  size: number[][],
) => ({
  name,
  profile: {
    kind: "additive",
    reservation,
    discount,
    offset: 0,
    cap: null,
    evaluators: [
      { weight, scores: colour },
      { weight: 1 - weight, points: size },
    ],
  },
});

export const paint = {
  name: "paint",
  domain: {
    name: "paint",
    issues: [
      { name: "colour", kind: "discrete", values: ["red", "green", "blue"] },
      { name: "litres", kind: "integer", min: 0, max: 4 },
    ],
  },
  profiles: [
    additive(
      "painter",
      0.4,
      0.5,
      0.5,
      [1, 0.5, 0],
      [
        [0, 0],
        [4, 1],
      ],
    ),
    additive(
      "owner",
      0.2,
      1,
      0.75,
      [0, 0.5, 1],
      [
        [0, 1],
        [4, 0],
      ],
    ),
    additive(
      "tenant",
      0,
      1,
      0.25,
      [0, 1, 0],
      [
        [0, 0],
        [2, 1],
        [4, 0],
      ],
    ),
  ],
} as Scenario;

export function specOf(rules: Partial<Rules>, parties = 2, scenario = paint): SessionSpec {
  const whole: Rules = {
    protocol: "saop",
    deadline: { rounds: 3 },
    turnLimit: 60,
    penalty: "reservation",
    noDeal: "reservation",
    score: "utility",
    persistence: "off",
    ...rules,
  };
  const profiles = [...(protocolNamed(whole.protocol).mediated ? [null] : []), ...scenario.profiles.slice(0, parties)];
  const seats = profiles.map((profile, seat) => ({
    entrant: seat,
    agent: profile ? `agent${seat}` : "chair",
    params: {},
    role: profile ? ("party" as const) : ("mediator" as const),
    profile,
    profileAlias: profile && `alias${seat}`,
    store: profile && whole.persistence !== "off" ? `store${seat}` : null,
    seed: seat,
    hiddenSeed: 100 + seat,
  }));
  return { index: 0, rules: whole, scenario, seats };
}

/**
 * `answer(message, seat, link)` returns an action for a turn. It may also return a whole message, or null to say
 * nothing; for `start` and `finish`, returning nothing gives the usual answer.
 */
export async function playScripted(spec: SessionSpec, answer, { hello = {}, observer = undefined } = {}) {
  const sent = spec.seats.map(() => []);
  const links = spec.seats.map((_, seat) => {
    const respond = async (message) => {
      const given = await answer(message, seat, link);
      const usual = { start: "ready", finish: "finished" }[message.type];
      if (given === undefined && usual) link.receive({ type: usual, session: message.session });
      else if (!given) return;
      else if (message.type === "turn" && given.type !== "elicit")
        link.receive({ type: "act", id: message.id, action: given });
      else link.receive(given);
    };
    const link = new Link(
      { type: "hello", token: "", ...hello },
      {
        send(message) {
          sent[seat].push(message);
          queueMicrotask(() => respond(message));
        },
        close() {},
      },
    );
    return link;
  });
  const clock = createClock();
  const played = await new Referee(spec, links, { clock, observer }).play([]);
  clock.stop();
  return { ...recordOf(spec, played, new Measurer()), sent, links };
}

/** Plays these actions in order, whoever is asked. A function is called with the seat's link in place of an action. */
export function playActions(spec: SessionSpec, actions: unknown[], options = {}) {
  const left = [...actions];
  return playScripted(
    spec,
    (message, _, link) => {
      if (message.type !== "turn") return undefined;
      const next = left.shift();
      return typeof next === "function" ? next(link) : next;
    },
    options,
  );
}

export const offer = (...bid: number[]) => ({ type: "offer", bid });
export const accept = { type: "accept" };
export const reject = { type: "reject" };
export const end = { type: "end" };
export const feedback = (value: string) => ({ type: "feedback", value });
export const announce = (accepted: boolean) => ({ type: "announce", accepted });
export const crash = (link: Link) => link.disconnect({ kind: "crash", message: "its process exited with status 1" });
