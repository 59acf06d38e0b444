import { join } from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { describeWithGson, describeWithJava, javaAgent } from "../support/languages.ts";
import { root } from "../support/needs.ts";
import { play } from "../support/play.ts";
import { scratch } from "../support/scratch.ts";
import { QUICK_JVM, replaceLaunch } from "./compiled-java.ts";

const EDGES = [
  "",
  " ",
  "01",
  "-",
  "1.",
  ".5",
  "1e",
  "+1",
  "-0",
  "1E+2",
  "12345678901234567890",
  "[1,]",
  '{"a":1,}',
  "nul",
].concat([
  '"\\ud800"',
  '"\\u12"',
  '"\\x"',
  '"\t"',
  '"\\/\\b"',
  "[] []",
  "NaN",
  "{a:1}",
  '"open',
  ' { "a" : [ 1 , true ] } ',
]);

function parsed(text: string | null) {
  try {
    return text === null ? "refused" : { value: JSON.parse(text) };
  } catch {
    return "refused";
  }
}

describeWithJava("the Java client's JSON", () => {
  test("accepts, refuses and means what JavaScript's does, and writes an object by its fields", async () => {
    const valid = fc.sample(fc.json({ stringUnit: "binary" }), 300);
    const damaged = valid.map((text, i) => text.slice(0, i % text.length) + text.slice((i % text.length) + 1));
    const texts = [...EDGES, ...valid, ...damaged];
    const classes = scratch();
    const main = join(root, "test/kit/java/arena/JsonEcho.java");
    await execa("javac", [`-J${QUICK_JVM}`, "-sourcepath", join(root, "agents/java/src"), "-d", classes, main]);
    const input = JSON.stringify([...texts, "[".repeat(100_000)]);
    const answers = JSON.parse((await execa("java", ["-cp", classes, "arena.JsonEcho"], { input })).stdout);
    expect(answers.pop()).toEqual({ inherited: 2, mood: "CALM", bids: { 4: [[0.5, 1]] } });
    expect(answers.pop()).toBeNull();
    expect(answers.map((answer, i) => [texts[i], parsed(answer)])).toEqual(texts.map((text) => [text, parsed(text)]));
  });
});

const WITH_GSON = `
import arena.*;
import com.google.gson.*;
import com.google.gson.annotations.SerializedName;

public class Main extends Agent {
    static class Notes { @SerializedName("n") int played; }

    final int played;

    Main(Session session) {
        super(session);
        com.google.gson.JsonObject start = session.start;
        JsonPrimitive first = session.domain.issues().get(0).values().get(0);
        played = session.saved().isJsonNull() ? 0 : session.saved().getAsJsonObject().get("n").getAsInt();
        var notes = new Gson().fromJson(session.saved().isJsonNull() ? new JsonObject() : session.saved(), Notes.class);
        notes.played++;
        session.save(notes);
    }

    public Action act(Turn turn) {
        return turn.round() > played ? Action.walkAway() : Action.propose(session.outcomes().best());
    }

    public static void main(String[] args) {
        Client.run("Uses Gson", Main::new);
    }
}`;

describeWithGson("a Java agent that imports Gson", () => {
  test("gets Gson's own trees, and saves through Gson", async () => {
    const agent = javaAgent(WITH_GSON);
    replaceLaunch(agent, QUICK_JVM, "Launch.java");
    const results = await play({
      agents: [agent],
      agentsB: ["hardliner"],
      scenarios: ["laptop"],
      persistence: "custom",
      repeats: 2,
    });
    const profile = results[0].parties[0].profile;
    const own = results.filter(({ parties }) => parties[0].profile === profile);
    expect(own.map(({ ending, rounds }) => [ending, rounds])).toEqual(own.map((_, i) => ["walkaway", i + 1]));
    expect(own.length).toBeGreaterThan(1);
  });
});
