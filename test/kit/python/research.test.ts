import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { python } from "../../support/languages.ts";
import { describeWith, root } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";
import { describeWithPandas, has, installedClient, researchEnv, testPythonClass } from "./support.ts";

describeWithPandas("experiments from Python", () => {
  for (const name of ["Results", "Playing", "Failures"]) testPythonClass(python!, "test_research.py", name);
});

const EXECUTE = `
import json, sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], as_version=4)
nbclient.NotebookClient(notebook, startup_timeout=240).execute()
print(json.dumps([cell.outputs for cell in notebook.cells if cell.cell_type == "code"]))`;

describeWith(
  has(python, "pandas", "ipykernel", "nbclient"),
  "needs Jupyter: apt-get install python3-pandas python3-ipykernel python3-nbclient",
)("the example notebook", () => {
  test("runs in a real kernel, against the installed package", { timeout: 300_000 }, async () => {
    const [target, cwd] = [await installedClient(), scratch()];
    const env = { ...researchEnv, PYTHONPATH: target, IPYTHONDIR: scratch(), JUPYTER_DATA_DIR: scratch() };
    const notebook = join(root, "agents/python/examples/experiment.ipynb");
    const { stdout } = await execa(python!, ["-c", EXECUTE, notebook], { cwd, env });
    const [, session, tournament, table, standings, plot] = JSON.parse(stdout);
    expect(session.at(-1).data["text/html"]).toMatch(/Patient.*agreement/is);
    expect(tournament.map(({ text }) => text).join("")).toContain("12/12 sessions");
    expect(tournament.at(-1).data["text/html"]).toMatch(/<table.*<td>Patient<\/td>.*sandbox off/s);
    expect(table[0].data["text/html"]).toMatch(/job-offer.*Patient/s);
    expect(standings[0].data["image/svg+xml"]).toBe(readFileSync(join(cwd, "standings.svg"), "utf8"));
    expect(plot[0].data["image/svg+xml"]).toMatch(/<svg.*Patient/s);
  });
});
