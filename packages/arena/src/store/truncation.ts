import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { Database } from "./database.ts";

const LOG_HEADER_BYTES = 32;
const FRAME_HEADER_BYTES = 24;

/** Whether the write-ahead log has a copy of this page. Each of its frames starts with its page's number. */
function logHolds(log: string, page: number, pageBytes: number): boolean {
  if (!statSync(log, { throwIfNoEntry: false })) return false;
  const descriptor = openSync(log, "r");
  try {
    const number = Buffer.alloc(4);
    for (
      let at = LOG_HEADER_BYTES;
      readSync(descriptor, number, 0, 4, at) === 4;
      at += FRAME_HEADER_BYTES + pageBytes
    ) {
      if (number.readUInt32BE() === page) return true;
    }
    return false;
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Whether the file ends inside a page. SQLite notices whole pages that are missing, but reads the rest of a cut one as
 * zeros. A full disk can leave such a page too, and then the log still holds it whole.
 */
export function endsInsidePage(file: string, database: Database): boolean {
  const pageBytes = database.value<number>("PRAGMA page_size")!;
  const { size } = statSync(file);
  if (size % pageBytes === 0 || logHolds(`${file}-wal`, Math.ceil(size / pageBytes), pageBytes)) return false;
  // A writer may have completed the page, and emptied its log, meanwhile.
  return statSync(file).size === size;
}
