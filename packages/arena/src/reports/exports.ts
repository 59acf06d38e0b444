import type { RunReader } from "../store/reader.ts";
import { logCsv } from "./genius/csv.ts";
import { logStatsXml, logXml } from "./genius/xml.ts";
import { reportHtml } from "./html.ts";
import { sessionsCsv, sessionsJsonl } from "./sessions-export.ts";
import { type RunResults, resultsOf, type StandingsView } from "./standings.ts";
import { standingsCsv } from "./standings-export.ts";
import { turnsCsv } from "./turns-export.ts";
import { checkEntered, type RunSessions, sessionsWithout } from "./without.ts";

const CHUNK_CHARACTERS = 64 * 1024;

interface ExportFile {
  readonly name: string;
  readonly mediaType: string;
  /** Read from the run as they are asked for, so the run must stay open. Good for one pass: `Readable.from(chunks)`. */
  readonly chunks: Iterable<string>;
}

export interface ExportOptions extends StandingsView {
  /** Adds thinking and CPU time to jsonl and csv. */
  readonly timings?: boolean;
  /** Heads html. */
  readonly title?: string;
}

interface Source {
  readonly run: RunSessions;
  readonly timings: boolean;
  readonly title?: string;
  results(): RunResults;
}

type Writer = (source: Source) => Iterable<string>;

const FORMATS = {
  jsonl: [["sessions.jsonl", "application/jsonl", ({ run, timings }) => sessionsJsonl(run, timings)]],
  csv: [["sessions.csv", "text/csv", ({ run, timings }) => sessionsCsv(run, timings)]],
  turns: [["turns.csv", "text/csv", ({ run }) => turnsCsv(run)]],
  standings: [["standings.csv", "text/csv", ({ results }) => standingsCsv(results())]],
  genius: [
    ["log.csv", "text/csv", ({ run }) => logCsv(run)],
    ["log.xml", "application/xml", ({ run }) => logXml(run)],
    ["logStats.xml", "application/xml", ({ run }) => logStatsXml(run)],
  ],
  html: [["report.html", "text/html", ({ results, title }) => reportHtml(results(), title)]],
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

/** The files of one format, in UTF-8. */
export function exportFiles(
  run: RunReader,
  format: ExportFormat,
  { timings = false, title, rankBy, without = [] }: ExportOptions = {},
): ExportFile[] {
  checkEntered(run.plan, without);
  const source = {
    run: sessionsWithout(run, without),
    timings,
    title,
    results: () => resultsOf(run, { rankBy, without }),
  };
  return FORMATS[format].map(([name, mediaType, write]: [string, string, Writer]) => ({
    name,
    mediaType,
    chunks: inChunks(() => write(source)),
  }));
}
