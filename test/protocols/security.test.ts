// An offender never gets more than its security value: the most that legal play gives it whatever the others do.
import fc from "fast-check";
import { expect, test } from "vitest";
import { protocols } from "../../packages/arena/src/protocols/index.ts";
import { Game } from "../../packages/arena/src/session/game.ts";
import { resultOf } from "../../packages/arena/src/session/record.ts";
import { announce, feedback, offer, specOf } from "../support/scripted-session.ts";

const domain = { name: "three", issues: [{ name: "pick", kind: "discrete", values: ["a", "b", "c"] }] };

const ACTIONS = {
  offer: [offer(0), offer(1), offer(2)],
  feedback: ["better", "same", "worse"].map(feedback),
  announce: [true, false].map(announce),
};

/** Every position that legal play can reach, each after all that can follow it. */
function positionsOf(spec) {
  const found = new Map();
  const visit = (game) => {
    if (!game.finished) game.beginTurn();
    const key = JSON.stringify([game.position, game.rounds]);
    if (!found.has(key)) {
      const actions = game.finished ? [] : game.position.allowed.flatMap((type) => ACTIONS[type] ?? { type });
      const next = actions.map((action) => visit(game.branch(action)));
      found.set(key, { game, next });
    }
    return found.get(key);
  };
  visit(new Game(spec));
  return [...found.values()];
}

/** How a position ends when a seat breaks the rules there. Equal conclusions are one object, which is then scored once. */
function violationsIn(positions) {
  const distinct = new Map();
  const conclude = (game, seat) => {
    const conclusion = game.conclude(game.timeAt(0), { seat, kind: "crash", message: "" });
    const key = JSON.stringify(conclusion);
    if (!distinct.has(key)) distinct.set(key, conclusion);
    return distinct.get(key);
  };
  const open = positions.map(({ game }) => game).filter((game) => !game.finished);
  const bySeat = new Map(open.map((game) => [game, game.spec.seats.map((_, seat) => conclude(game, seat))]));
  return (game, seat) => bySeat.get(game)[seat];
}

/** The score of a legal ending, worked out apart from the arena's scoring. */
function scoreAt({ agreement, time }, { utilities, reservation, discount, score, noDeal }) {
  const payoff = (agreement ? utilities[agreement[0]] : noDeal === "zero" ? 0 : reservation) * discount ** time;
  if (score === "utility") return payoff;
  const most = Math.max(...utilities) - reservation;
  return agreement && most > 0 ? (payoff - reservation) / most : 0;
}

const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
const cases = fc.record({
  utilities: fc.tuple(tenths(-5, 10), tenths(-5, 10), tenths(-5, 10)),
  reservation: tenths(-3, 9),
  discount: fc.constantFrom(1, 0.3),
  score: fc.constantFrom("utility", "advantage"),
  noDeal: fc.constantFrom("reservation", "zero"),
});

/** The case that showed the fault: outvoted, a party gets 0, and its reservation value is 0.4. */
const OUTVOTED = { utilities: [0, 0.5, 1], reservation: 0.4, discount: 1, noDeal: "reservation" };
const examples = ["utility", "advantage"].map((score) => [{ ...OUTVOTED, score }]);

const tables = protocols.flatMap(({ name }) => [2, 3].map((parties) => [name, parties]));

test.each(tables)("under %s with %i parties, no violation in any position pays", (protocol, parties) => {
  const rules = { protocol, deadline: { rounds: 4 } };
  const positions = positionsOf({ ...specOf(rules, parties), scenario: { domain } });
  expect(positions.length).toBeGreaterThan(20);
  const violationAt = violationsIn(positions);
  const holds = (given) => {
    const { utilities, reservation, discount, score, noDeal } = given;
    const evaluators = [{ weight: 1, scores: utilities }];
    const profile = {
      name: "p",
      profile: { kind: "additive", reservation, discount, offset: 0, cap: null, evaluators },
    };
    const scenario = { name: "three", domain, profiles: Array(parties).fill(profile) };
    const specs = ["reservation", "zero", "forfeit"].map((penalty) => {
      const spec = specOf({ ...rules, score, noDeal, penalty }, parties);
      return { ...spec, scenario, seats: spec.seats.map((each) => ({ ...each, profile: each.profile && profile })) };
    });
    for (const seat of specs[0].seats.flatMap((each, at) => (each.profile ? at : []))) {
      const security = new Map();
      const scored = new Map();
      const offenderUnder = (spec, conclusion) =>
        resultOf(spec, conclusion, [], null).parties.find((each) => each.seat === seat);
      for (const position of positions) {
        const { game, next } = position;
        const time = game.timeAt(0);
        const choose = game.position.seat === seat ? Math.max : Math.min;
        const value = game.finished
          ? scoreAt(game.conclude(time), given)
          : choose(...next.map((each) => security.get(each)));
        security.set(position, value);
        if (game.finished) continue;
        const conclusion = violationAt(game, seat);
        const offenders = scored.get(conclusion) ?? specs.map((spec) => offenderUnder(spec, conclusion));
        scored.set(conclusion, offenders);
        const worst = Math.min(0, ...utilities.map((utility) => utility * discount ** time));
        for (const [i, spec] of specs.entries()) {
          const party = offenders[i];
          if (party.score <= value + 1e-12 && (spec.rules.penalty !== "forfeit" || party.discounted <= worst + 1e-12))
            continue;
          throw new Error(
            `under ${spec.rules.penalty}, seat ${seat} gets ${party.score} and could make sure of ${value}, in ${JSON.stringify(game.position)}`,
          );
        }
      }
    }
  };
  fc.assert(fc.property(cases, holds), { numRuns: 25, examples, endOnFailure: true });
});
