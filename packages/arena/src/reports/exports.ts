import type { RunReader } from "../store/reader.ts";
import { logCsv } from "./genius/csv.ts";
import { logStatsXml, logXml } from "./genius/xml.ts";
import { reportHtml } from "./html.ts";
import { sessionsCsv, sessionsJsonl } from "./sessions-export.ts";

const CHUNK_CHARACTERS = 64 * 1024;

export interface ExportFile {
  readonly name: string;
  readonly mediaType: string;
  /** Read from the run as they are asked for, so the run must stay open. Good for one pass: `Readable.from(chunks)`. */
  readonly chunks: Iterable<string>;
}

type Writer = (run: RunReader, timings: boolean, title?: string) => Iterable<string>;

const FORMATS = {
  jsonl: [["sessions.jsonl", "application/jsonl", sessionsJsonl]],
  csv: [["sessions.csv", "text/csv", sessionsCsv]],
  genius: [
    ["log.csv", "text/csv", logCsv],
    ["log.xml", "application/xml", logXml],
    ["logStats.xml", "application/xml", logStatsXml],
  ],
  html: [["report.html", "text/html", (run, _, title) => reportHtml(run, title)]],
} satisfies Record<string, [name: string, mediaType: string, write: Writer][]>;

export type ExportFormat = keyof typeof FORMATS;
export const EXPORT_FORMATS = Object.keys(FORMATS) as ExportFormat[];

function* inChunks(pieces: () => Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces()) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}

/** The files of one format, in UTF-8. `timings` adds thinking and CPU time to jsonl and csv; `title` heads html. */
export function exportFiles(
  run: RunReader,
  format: ExportFormat,
  { timings = false, title }: { timings?: boolean; title?: string } = {},
): ExportFile[] {
  return FORMATS[format].map(([name, mediaType, write]: [string, string, Writer]) => ({
    name,
    mediaType,
    chunks: inChunks(() => write(run, timings, title)),
  }));
}
