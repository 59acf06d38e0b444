import { mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Download } from "./handler.ts";

/** A download that is too large for memory: `write` puts it at the path that it is given, and names it. */
export async function temporaryDownload(write: (path: string) => Promise<Omit<Download, "body">>): Promise<Download> {
  const scratch = await mkdtemp(join(tmpdir(), "arena-export-"));
  const path = join(scratch, "export");
  const remove = (): Promise<void> => rm(scratch, { recursive: true, force: true }).catch(() => {});
  try {
    const named = await write(path);
    // Windows may keep the folder for as long as the file is open.
    return { ...named, body: (await open(path)).createReadStream().once("close", remove) };
  } finally {
    // The file is open already, so it can still be read after it is unlinked.
    await remove();
  }
}
