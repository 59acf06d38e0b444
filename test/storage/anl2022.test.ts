import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { anl2022Entries, bridged, describeWithPackages, NEEDS_ANL2022 } from "../bridges/python-frameworks.ts";
import { arenaOutput, exported, repeated } from "../support/cli.ts";
import { corpus } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { storesOf } from "./support.ts";

describeWithPackages(["geniusweb"], { needsCorpus: true })("under --league anl2022", () => {
  test.for(["reuse", "fresh"])(
    "DreamTeam109 finds its files from earlier scenarios, with %s processes",
    async (processes, { skip }) => {
      if (!anl2022Entries) skip(NEEDS_ANL2022);
      const agent = bridged("geniusweb", "dreamteam109_agent.dreamteam109_agent.DreamTeam109Agent", {});
      cpSync(join(anl2022Entries, "agents/ANL2022/dreamteam109_agent"), join(agent, "dreamteam109_agent"), {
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
