import { expect, test } from "vitest";
import { WELCOME } from "../../packages/arena/src/session/limits.ts";
import { verifySession } from "../../packages/arena/src/session/verify.ts";
import { utilityOf } from "../../packages/domain/src/index.ts";
import { accept, offer, paint, playActions, playScripted, specOf } from "../support/scripted-session.ts";

const [painter, owner] = paint.profiles;
const everyBid = [0, 1, 2].flatMap((colour) => [0, 1, 2, 3, 4].map((litres) => [colour, litres]));

function uncertainSpec(changes = {}, hiddenSeed = 1) {
  const uncertainty = { rankingSize: 4, fixedSeed: true, elicitationCost: 0.01, revealUtility: false, ...changes };
  const spec = specOf({}, 2, { ...paint, profiles: [{ ...painter, uncertainty }, owner] });
  return { ...spec, seats: spec.seats.map((seat) => ({ ...seat, hiddenSeed })) };
}

const dealt = async (spec) => (await playActions(spec, [offer(1, 2), accept])).sent[0][0].profile;

/** The painter elicits these bids in its first turn, and then makes an offer that is accepted. */
function eliciting(spec, bids) {
  return playScripted(spec, (message, seat, link) => {
    if (message.type === "finish" && seat === 0) return { type: "finished", session: message.session, perceived: 0.8 };
    if (message.type !== "turn") return undefined;
    if (seat === 1) return accept;
    for (const bid of bids) link.receive({ type: "elicit", bid });
    return offer(1, 2);
  });
}

test("the party gets a ranking from the true worst to the true best, and the function only when granted", async () => {
  const profile = await dealt(uncertainSpec());
  expect(profile).toMatchObject({ kind: "uncertain", worstUtility: 0, bestUtility: 1, truth: null });
  expect([profile.ranking.length, profile.ranking[0], profile.ranking[3]]).toEqual([4, [2, 0], [0, 4]]);
  expect((await dealt(uncertainSpec({ revealUtility: true }))).truth).toEqual(painter.profile);
});

test.each([true, false])("with fixedSeed %s, sessions draw the same ranking or not", async (fixedSeed) => {
  const profiles = await Promise.all([1, 2, 3, 4].map((seed) => dealt(uncertainSpec({ fixedSeed }, seed))));
  expect(new Set(profiles.map(({ ranking }) => String(ranking))).size === 1).toBe(fixedSeed);
});

test("elicit places each bid rightly, and charges once for each that was not ranked", async () => {
  const spec = uncertainSpec();
  const record = await eliciting(spec, [...everyBid, ...everyBid]);
  const ranked = record.sent[0].filter(({ type }) => type === "ranked");
  const order = [];
  for (const [i, { position }] of ranked.slice(everyBid.length).entries()) order[position] = everyBid[i];
  const utilities = order.map((bid) => utilityOf(painter.profile, bid));
  expect(utilities).toEqual(everyBid.map((bid) => utilityOf(painter.profile, bid)).sort((a, b) => a - b));
  expect(ranked.at(-1).bother).toBeCloseTo(0.11, 12);
  expect(record.result.parties[0]).toMatchObject({
    utility: 0.5,
    bother: expect.closeTo(0.11, 12),
    score: expect.closeTo(0.5 * 0.5 ** 0.25 - 0.11, 12),
    perceived: expect.closeTo(0.8 * 0.5 ** 0.25, 12),
  });
  expect(verifySession(spec, record)).toEqual([]);
});

test.each([
  ["with an ordinary profile", specOf({}), [[0, 0]], "illegal-action"],
  ["a bid outside the domain", uncertainSpec(), [[0, 9]], "invalid-bid"],
  ["too often", uncertainSpec(), Array(WELCOME.maxElicits + 1).fill([0, 0]), "resource"],
])("eliciting %s is a violation", async (_, spec, bids, kind) => {
  expect((await eliciting(spec, bids)).result.violation).toMatchObject({ seat: 0, kind });
});
