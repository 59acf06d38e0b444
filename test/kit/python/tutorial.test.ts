import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { arenaJson } from "../../support/cli.ts";
import { python } from "../../support/languages.ts";
import { scratch } from "../../support/scratch.ts";
import { codeOf, describeWithPandas, researchEnv } from "./support.ts";

describeWithPandas("the Python tutorial", () => {
  test("runs from its first agent to its figures", { timeout: 300_000 }, async () => {
    const code = codeOf("python-tutorial.md");
    const cwd = scratch();
    const { stdout } = await execa(python!, ["-c", code], { cwd, env: researchEnv });
    expect(stdout.match(/Careful:floor=0\.[468]/g)).toHaveLength(3);
    const { sessions, endings, standings } = await arenaJson(["results", "runs/first"], { cwd });
    expect([sessions.played, endings.violation]).toEqual([120, 0]);
    expect(standings.slice(0, 2)).toMatchObject([{ agent: "First" }, { agent: "Careful", agreementRate: 1 }]);
    expect(readFileSync(join(cwd, "standings.svg"), "utf8")).toMatch(/<svg.*Careful/s);
    expect(readFileSync(join(cwd, "session.svg"), "utf8")).toMatch(/<svg.*Careful/s);
  });
});
