import { mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Download } from "./handler.ts";

/** A download that is too large for memory: `write` puts it at the path that it is given, and names it. */
export async function temporaryDownload(write: (path: string) => Promise<Omit<Download, "body">>): Promise<Download> {
  const scratch = await mkdtemp(join(tmpdir(), "arena-export-"));
  const path = join(scratch, "export");
  try {
    const named = await write(path);
    return { ...named, body: (await open(path)).createReadStream() };
  } finally {
    // The file is open already, so it can still be read after it is unlinked.
    await rm(scratch, { recursive: true, force: true });
  }
}
