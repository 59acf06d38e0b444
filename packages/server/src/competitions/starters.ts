import { readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MANIFEST } from "@arena/core/agents/manifest";
import { createAgent, type Language } from "@arena/core/kit/scaffold";
import { strToU8, zipSync } from "fflate";
import { filesIn } from "../library/upload-folder.ts";

const NAME = "my-agent";

/** What `arena new` makes, as a zip, and without what it says about this machine. */
export async function starterKit(language: Language): Promise<Uint8Array> {
  const scratch = await mkdtemp(join(tmpdir(), "arena-starter-"));
  const folder = join(scratch, NAME);
  try {
    await createAgent(folder, language, () => {});
    // The TypeScript starter's tsconfig.json only points to this installation.
    const names = filesIn(folder).filter((name) => name !== "tsconfig.json");
    const files: Record<string, Uint8Array> = Object.fromEntries(
      names.map((name) => [name, readFileSync(join(folder, name))]),
    );
    if (language === "python")
      files[MANIFEST] = strToU8(`${JSON.stringify({ name: NAME, command: ["python3", "main.py"] }, null, 2)}\n`);
    return zipSync({ [NAME]: files });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
