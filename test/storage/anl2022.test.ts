import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bridged, describeWithPackages } from "../bridges/python-frameworks.ts";
import { arenaOutput, exported, repeated } from "../support/cli.ts";
import { corpus } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { storesOf } from "./support.ts";

const entries = process.env.ARENA_ANL2022;

describeWithPackages(["geniusweb"], { needsCorpus: true })("under --league anl2022", () => {
  test.for(["reuse", "fresh"])(
    "DreamTeam109 finds its files from earlier scenarios, with %s processes",
    async (processes, { skip }) => {
      if (!entries) skip("needs ARENA_ANL2022 to name a checkout of the league's agents");
      const agent = bridged("geniusweb", "dreamteam109_agent.dreamteam109_agent.DreamTeam109Agent", {});
      cpSync(join(entries, "agents/ANL2022/dreamteam109_agent"), join(agent, "dreamteam109_agent"), {
        recursive: true,
      });
      const out = join(scratch(), "run");
      await arenaOutput([
        ...["tournament", "--league", "anl2022", "--seconds", "3", "--turn-limit", "60", "--no-rotate-seats"],
        ...repeated(
          "--scenario",
          ["domain00", "domain01"].map((name) => join(corpus, "geniusweb", name)),
        ),
        ...["--agent", agent, "--agent", "conceder", "--processes", processes, "--out", out],
      ]);
      expect((await exported(out)).map(({ violation }) => violation)).toEqual([null, null, null, null]);
      // It keeps one file for each opponent: it reads the list of sessions, adds this one, and writes the list again.
      const files = Object.entries(await storesOf(out)).filter(([path]) => path.endsWith(".json"));
      expect(files.map(([, text]) => JSON.parse(text).sessions.length)).toEqual([4]);
    },
  );
});
