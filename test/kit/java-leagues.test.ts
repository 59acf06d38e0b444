import { expect, test } from "vitest";
import { playRecorded, recorder } from "../leagues/support.ts";
import { describeWithJava } from "../support/languages.ts";
import { compiledJavaAgent } from "./compiled-java.ts";

const AGENT = `import arena.*;
import java.nio.file.*;
import java.util.*;

public class Main extends Agent {
    final List<String> heard = new ArrayList<>();

    Main(Session session) { super(session); }

    public void hear(Event event) { heard.add(String.valueOf(event.action().text())); }

    public Action act(Turn turn) {
        return Action.propose(session.outcomes().best()).withText("\\uD83D\\uDE00".repeat(3000));
    }

    public double opponentUtility(int seat, double[] bid) {
        return session.revealed.containsKey(seat) ? session.revealed.get(seat).utility(bid) : Double.NaN;
    }

    public void finish(Result result) {
        int files = session.storage == null ? -1 : session.storage.toFile().list().length;
        try {
            if (files >= 0) Files.createFile(session.storage.resolve("file" + files));
        } catch (java.io.IOException error) {
            throw new IllegalStateException(error);
        }
        var name = session.names.get(session.opponents.get(0));
        System.out.println(Json.toTree(List.of(heard, session.chatLength, session.scoring, name, files)));
    }

    public static void main(String[] args) { Client.runWithModel("Talks", Main::new); }
}`;

const talker = () =>
  recorder("talker", 'turn: ({ id }) => send({ type: "act", id, action: { type: "end", text: "bye" } })');
const agent = compiledJavaAgent(AGENT);
const against = (settings) => playRecorded({ agents: [agent()], agentsB: [talker()], ...settings });

describeWithJava("the Java client and the leagues' rules", () => {
  test("chats within the limit, keeps files, and is rated on the function that it was shown", async () => {
    const rules = { chat: true, reveal: "functions", score: "concealment", names: "alias", persistence: "files" };
    const { sessions } = await against({ ...rules, repeats: 2 });
    expect(sessions).toHaveLength(2);
    for (const [files, { result, frames }] of sessions.entries()) {
      expect(frames[0]).toEqual([[["bye"], 2000, "concealment", expect.stringMatching(/^agent-/), files]]);
      expect(frames[1].find(({ type }) => type === "turn").events[0].action.text).toBe("😀".repeat(2000));
      expect(result.parties.map(({ accuracy }) => accuracy)).toEqual([expect.closeTo(1, 2), 0]);
    }
  });

  test("has none of them by default", async () => {
    const [{ result, frames, notes }] = (await against({})).sessions;
    expect(frames[0]).toEqual([[["null"], 0, "utility", "talker", -1]]);
    expect(result.parties[0].models).toBeUndefined();
    expect(notes).toContainEqual(expect.stringContaining("seat 0 sent text"));
  });
});
