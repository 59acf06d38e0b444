// What a Genius party carries from one session to the next.
import { expect, test } from "vitest";
import { describeWithGenius, geniusAgent, playSessions, said, sides } from "../support/genius.ts";
import { oddlyNumbered } from "../support/genius-files.ts";

async function saidInRepeats(agent: string, settings) {
  const sessions = await playSessions(
    sides([agent, "hardliner"], oddlyNumbered("a", "b"), { repeats: 3, ...settings }),
  );
  expect(sessions.map(({ violation }) => violation)).toEqual([null, null, null]);
  return sessions.map(({ output }) => said(output[0]).join("; "));
}

describeWithGenius("a Genius party", () => {
  test("gets back an object of its own class in a new process, and a standard history", async () => {
    const agent = geniusAgent(
      "AbstractNegotiationParty",
      `record Notes(int played, AbstractUtilitySpace space) implements java.io.Serializable {}
      public Action chooseAction(List<Class<? extends Action>> possible) {
        Bid bid = new Bid(getDomain(), new HashMap<>(Map.<Integer, Value>of(2, new ValueDiscrete("red"), 5, new ValueDiscrete("small"))));
        return new Offer(getPartyId(), bid);
      }
      public HashMap<String, String> negotiationEnded(Bid bid) {
        if (getData().getPersistentDataType() == PersistentDataType.SERIALIZABLE) {
          int played = getData().get() instanceof Notes notes ? notes.played() : 0;
          say(played);
          getData().put(new Notes(played + 1, utilitySpace));
        } else {
          for (StandardInfo past : (StandardInfoList) getData().get()) {
            var actions = past.getUtilities().stream().map(each -> each.get1() + " " + Math.round(each.get2() * 1000)).toList();
            say(past.getStartingAgent(), actions, past.getAgentProfiles().size(), past.getDeadline().getValue(), past.getAgreement().get1());
          }
        }
        return null;
      }`,
    );
    expect(await saidInRepeats(agent, { rounds: 1, persistence: "custom", processes: "fresh" })).toEqual([
      "0",
      "1",
      "2",
    ]);
    const past = "Mine@0, [Mine@0 450, hardliner@1 563], 2, 1, null";
    expect(await saidInRepeats(agent, { rounds: 1, persistence: "standard" })).toEqual(["", past, `${past}; ${past}`]);
  });

  test("keeps legacy session data under custom persistence, and only then", async () => {
    const agent = geniusAgent(
      "Agent",
      `public Action chooseAction() {
        int played = loadSessionData() instanceof Integer count ? count : 0;
        say(played, saveSessionData(played + 1));
        return new EndNegotiation(getAgentID());
      }`,
    );
    expect(await saidInRepeats(agent, { persistence: "custom", processes: "fresh" })).toEqual([
      "0, true",
      "1, true",
      "2, true",
    ]);
    expect(await saidInRepeats(agent, {})).toEqual(Array(3).fill("0, true"));
  });

  test("draws the same random numbers for a session, whichever process plays it", async () => {
    const agent = geniusAgent(
      "AbstractNegotiationParty",
      `static final Random SHARED = new Random();
      public Action chooseAction(List<Class<? extends Action>> possible) {
        say(rand.nextLong(), SHARED.nextLong(), Math.random(), getDomain().getRandomBid(null));
        return new EndNegotiation(getPartyId());
      }`,
    );
    const reused = await saidInRepeats(agent, {});
    expect(await saidInRepeats(agent, { processes: "fresh" })).toEqual(reused);
    expect(new Set(reused.flatMap((line) => line.split(", ").slice(0, 3))).size).toBe(9);
  });
});
