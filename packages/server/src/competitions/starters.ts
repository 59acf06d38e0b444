import { readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MANIFEST } from "@arena/core/agents/manifest";
import { createAgent, type Language } from "@arena/core/kit/scaffold";
import { installedPath } from "@arena/system/installation";
import { strToU8, zipSync } from "fflate";
import { filesIn } from "../library/upload-folder.ts";

const NAME = "my-agent";
const CLIENT_PAGES: Record<Language, string> = { ts: "client", python: "python", "python-llm": "python", java: "java" };

/** For a team that has only a browser, and so neither the command `arena` nor the manual. */
const readme = (main: string, [concepts, client, rules]: readonly string[]): string => `# Your agent

This folder is an agent that already plays. You need nothing but an editor and your team's page.

1. Change \`${main}\`.
2. Drop this folder, or a zip of it, on your team's page. The server checks it, and shows any error.
3. Open its practice sessions there, to see every offer and all that it printed.

| Page | About |
|---|---|
| [Concepts](${concepts}) | Bids, profiles and utilities, in one example |
| [The client](${client}) | All that your agent can call |
| [Rules](${rules}) | Time, violations and scoring |

If you have installed Negotiation Arena, \`arena check .\` tries the agent on your own machine.
`;

/** What `arena new` makes, as a zip, with the pages of the manual that it needs and nothing about this machine. */
export async function starterKit(language: Language): Promise<Uint8Array> {
  const scratch = await mkdtemp(join(tmpdir(), "arena-starter-"));
  const folder = join(scratch, NAME);
  try {
    const { main } = await createAgent(folder, language, () => {});
    // The TypeScript starter's tsconfig.json only points to this installation.
    const names = filesIn(folder).filter((name) => name !== "tsconfig.json");
    const pages = ["concepts", `competitors/${CLIENT_PAGES[language]}`, "reference/rules"].map(
      (page) => `docs/${page}.md`,
    );
    const files: Record<string, Uint8Array> = Object.fromEntries([
      ...names.map((name) => [name, readFileSync(join(folder, name))]),
      ...pages.map((page) => [page, readFileSync(installedPath(page))]),
      ["README.md", strToU8(readme(names.find((name) => join(folder, name) === main)!, pages))],
    ]);
    if (language === "python")
      files[MANIFEST] = strToU8(`${JSON.stringify({ name: NAME, command: ["python3", "main.py"] }, null, 2)}\n`);
    return zipSync({ [NAME]: files });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
