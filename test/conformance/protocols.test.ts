import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadScenario } from "../../packages/scenario-files/src/load.ts";
import { corpus, describeWithCorpus } from "../support/needs.ts";
import { crash, playScripted, specOf } from "../support/scripted-session.ts";

const PROTOCOLS = {
  StackedAlternatingOffersProtocol: "saop",
  AlternatingMultipleOffersProtocol: "amop",
  AlternatingMajorityConsensusProtocol: "majority",
  SimpleMediatorBasedProtocol: "mediator",
  MediatorFeedbackBasedProtocol: "feedback",
};
const ALLOWED = {
  Offer: ["offer"],
  OfferForVoting: ["offer"],
  OfferForFeedback: ["offer"],
  Accept: ["accept"],
  Reject: ["reject"],
  EndNegotiation: ["end"],
  VoteForOfferAcceptance: ["accept", "reject"],
  InformVotingResult: ["announce"],
  GiveFeedback: ["feedback"],
};

function actionOf({ type, bid, vote, feedback }, { issues }) {
  if (type.includes("Offer") && !vote) {
    const named = issues.filter(({ name }) => name in bid);
    return { type: "offer", bid: named.map(({ name, values }) => values.indexOf(bid[name])) };
  }
  if (type === "InformVotingResult") return { type: "announce", accepted: vote === "ACCEPT" };
  if (type === "GiveFeedback") return { type: "feedback", value: feedback.toLowerCase() };
  return { type: vote?.toLowerCase() ?? ALLOWED[type]?.[0] ?? null };
}

/** Plays a case's scripts. A seat whose script has run out rejects. */
async function play({ protocol, deadline, domain, profiles, seats }) {
  const at = (path) => join(corpus, "genius/etc/templates", path);
  const scenario = loadScenario({ domain: at(domain), profiles: profiles.map(at) }, () => {});
  const rules = { protocol: PROTOCOLS[protocol], deadline: { rounds: deadline.value }, penalty: "genius" } as const;
  const spec = specOf({ ...rules, persistence: "standard" }, profiles.length, scenario);
  const scripts = seats.map(({ script }) => [...script]);
  const turns = [];
  const doomed = new Set();
  const record = await playScripted(
    spec,
    (message, seat, link) => {
      if (message.type === "events") turns.findLast((turn) => turn.seat === message.events[0].seat).told.push(seat);
      if (message.type === "events" && doomed.has(seat)) return crash(link);
      if (message.type !== "turn" || link.isClosed) return undefined;
      turns.push({ seat, round: message.round, time: message.time, allowed: message.allowed.toSorted(), told: [] });
      const step = scripts[seat].shift() ?? { type: "Reject" };
      if (step.type === "<throw>") return crash(link);
      if (step.type.includes("then throw")) doomed.add(seat);
      const action = actionOf(step, scenario.domain);
      if (step.type.includes("elicitRank")) link.receive({ type: "elicit", bid: action.bid });
      return action;
    },
    { hello: { live: true } },
  );
  return { ...record, turns };
}

const offersOf = ({ trace }) =>
  trace.filter(({ action }) => action.type === "OfferForVoting").map(({ action }) => action.bid);
const blamed =
  (seat, kind) =>
  (_, { result }) =>
    expect(result.violation).toMatchObject({ seat, kind });
const agreesOn =
  (place) =>
  (known, { result }) =>
    expect(result.agreement).toEqual(offersOf(known).at(place));

/** What is right in each case where Genius is wrong. */
const CORRECTIONS = {
  "saop2-invalid-value-offered-then-countered": blamed(0, "invalid-bid"),
  "saop2-invalid-value-accepted": blamed(0, "invalid-bid"),
  "saop2-partial-bid-accepted": blamed(0, "invalid-bid"),
  "saop2-throw-in-receive": blamed(0, "crash"),
  "amop3-accept-names-the-offer-voted-on": (_, { turns }) => expect(turns[3].told).toEqual([1, 2]),
  "amop3-last-offer-accepted": agreesOn(2),
  "amop2-agreement-second-cycle": agreesOn(-1),
  "amcp3-majority-odd-deadline": (known, { result }) => {
    const accepts = [0, 1, 2].map(
      (i) => known.trace.slice(3 + 3 * i, 6 + 3 * i).filter(({ action }) => action.type === "Accept").length,
    );
    expect(result.agreement).toEqual(offersOf(known)[accepts.indexOf(Math.max(...accepts))]);
  },
};

const close = (numbers) => numbers.map((number) => expect.closeTo(number, 9));

describeWithCorpus("sessions scripted in Genius", () => {
  const cases = readFileSync(join(corpus, "genius-expected/protocols.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

  test.each(cases.filter(({ geniusBug }) => geniusBug))("$name is put right", async (known) => {
    CORRECTIONS[known.name](known, await play(known));
  });

  test.each(cases.filter(({ geniusBug }) => !geniusBug))("$name", async (known) => {
    const { result, turns } = await play(known);
    const { trace, outcome } = known;
    expect(turns).toEqual(
      trace.map(({ seat, round, time, allowed, told }) => ({
        seat,
        round,
        time: expect.closeTo(time, 12),
        allowed: allowed.flatMap((type) => ALLOWED[type]).toSorted(),
        told,
      })),
    );
    const ofParties = (numbers) => close(numbers.slice(-result.parties.length));
    const failed = outcome.ended === "failed";
    expect(result.violation?.seat).toBe(failed ? trace.at(-1).seat : undefined);
    expect(result.agreement).toEqual(outcome.agreement ? outcome.bid : null);
    expect(result.rounds + 1).toBe(outcome.rounds);
    expect(result.time).toBeCloseTo(outcome.finalTime, 12);
    expect(result.parties.map(({ utility }) => utility)).toEqual(ofParties(outcome.utilities));
    expect(result.parties.map(({ discounted }) => discounted)).toEqual(ofParties(outcome.discountedUtilities));
  });

  test("the standard history holds what Genius's does", async () => {
    const earlier = await Promise.all(
      [1, 2].map((n) => play(cases.find(({ name }) => name === `saop2-standard-data-${n}`))),
    );
    const ours = [0, 1].flatMap((seat) =>
      earlier.map(({ persistentWrites }) => JSON.parse(persistentWrites[seat].data)),
    );
    const { standardDataAtInit } = cases.find(({ name }) => name === "saop2-standard-data-3");
    expect(ours.map(({ seat, actions, utility }) => [seat, ...actions.map((each) => each.utility), utility])).toEqual(
      standardDataAtInit.map(({ seat, utilities, agreement }) =>
        close([seat, ...utilities.map(([, utility]) => utility), agreement.utility]),
      ),
    );
  });
});
