// The leagues' rules, as far as Genius's classes can express them.
import { expect, test } from "vitest";
import { describeWithGenius, geniusAgent, playSessions, said, sides } from "../support/genius.ts";
import { oddlyNumbered } from "../support/genius-files.ts";

const BOA = "negotiator.boaframework";
const boaParty = (model: string) =>
  `genius:boaparty:offering=${BOA}.offeringstrategy.other.TimeDependent_Offering,offering.e=1,` +
  `acceptance=${BOA}.acceptanceconditions.other.AC_Next,model=${BOA}.opponentmodel.${model}`;

describeWithGenius("under a league's rules", () => {
  test("a BOA party's model is rated, and is shown a revealed function", async () => {
    const settings = { rounds: 3, score: "concealment", names: "hidden", chat: true };
    const accuracies = await playSessions(
      ["functions", "none"].map((reveal) =>
        sides([boaParty("PerfectModel"), "genius:agents.TimeDependentAgentConceder"], oddlyNumbered("a", "b"), {
          ...settings,
          reveal,
        }),
      ),
    ).then((sessions) => sessions.map(({ parties }) => parties.map(({ accuracy }) => accuracy)));
    // Unless it is shown the other's function, PerfectModel holds a copy of its own.
    expect(accuracies[0]).toEqual([expect.closeTo(1, 9), 0]);
    expect(accuracies[1][0]).toBeGreaterThan(0);
    expect(accuracies[1][0]).toBeLessThan(0.9);
  });

  test("a party's persistent data lasts in its folder, and may pass the limit of a save", async () => {
    const agent = geniusAgent(
      "AbstractNegotiationParty",
      `public Action chooseAction(List<Class<? extends Action>> possible) {
        int size = getData().get() instanceof byte[] kept ? kept.length : 0;
        say(size);
        var noise = new byte[size + 1_200_000];
        rand.nextBytes(noise);
        getData().put(noise);
        return new EndNegotiation(getPartyId());
      }`,
    );
    const settings = { repeats: 2, persistence: "files", processes: "fresh" };
    const sessions = await playSessions(sides([agent, "hardliner"], oddlyNumbered("a", "b"), settings));
    expect(sessions.map(({ output }) => said(output[0]))).toEqual([["0"], ["1200000"]]);
  });
});
