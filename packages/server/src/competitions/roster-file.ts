import { looseText } from "@arena/scenario-files/text";
import { InputError, messageOf } from "@arena/text/errors";
import { parse } from "csv-parse/sync";
import { displayName, mode as modeSchema } from "../contract/library.ts";
import type { NewCompetitor } from "../library/competitors.ts";

type RosterRow = Pick<NewCompetitor, "name" | "contact"> & Partial<Pick<NewCompetitor, "mode">>;

const MAX_TEAMS = 5000;
const MAX_TITLE_ROWS = 10;
const MAX_CONTACT = 1000;
/** In order of preference: a class list has a student's name and a group's, and then the group is the team. */
const NAME_HEADINGS = [/^(team|group|competitor)s?( ?name)?$/, /^(full ?)?name$/];
const CONTACT_HEADING = /^(e ?mail|contact|member)/;

/** A spreadsheet saves with a tab, a semicolon or a comma, by its language. The one on the most lines is taken. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 10_000)
    .replace(/"[^"]*"/g, "")
    .split("\n");
  const linesWith = (delimiter: string): number => lines.filter((line) => line.includes(delimiter)).length;
  return ["\t", ";", ","].reduce((best, each) => (linesWith(each) > linesWith(best) ? each : best));
}

const asHeadings = (cells: readonly string[]): string[] =>
  cells.map((cell) => cell.toLowerCase().replace(/[-_]/g, " "));

/** Titles may stand above the headings. Below the first row, a lone cell is taken for a team, whatever it says. */
function isHeadingRow({ cells }: { cells: readonly string[] }, at: number): boolean {
  const isKnown = (heading: string): boolean =>
    [...NAME_HEADINGS, /^e ?mail( address)?$/].some((each) => each.test(heading));
  return at < MAX_TITLE_ROWS && (at === 0 || cells.filter(Boolean).length > 1) && asHeadings(cells).some(isKnown);
}

function rowsOf(bytes: Uint8Array): { line: number; cells: string[] }[] {
  const whole = looseText(bytes);
  if (whole.includes("\0") || whole.startsWith("PK\x03\x04")) {
    throw new InputError("the roster is not a text file; in your spreadsheet, save it as CSV");
  }
  // Excel reads, and some tools write, a first line that names the separator.
  const stated = /^"?sep=(.)"?\n/i.exec(whole)?.[1];
  const options = { delimiter: stated ?? delimiterOf(whole), from_line: stated ? 2 : 1, record_delimiter: "\n" };
  try {
    const records = parse(whole, { ...options, info: true, relax_column_count: true, relax_quotes: true, ltrim: true });
    return (records as unknown as { record: string[]; info: { lines: number } }[])
      .map(({ record, info }) => ({ line: info.lines, cells: record.map(cellText) }))
      .filter(({ cells }) => cells.some(Boolean) && !cells[0]!.startsWith("```"));
  } catch (error) {
    throw new InputError(`the roster cannot be read as CSV: ${messageOf(error).slice(0, 200)}`);
  }
}

/** Our own sheets put an apostrophe before what a spreadsheet would take for a formula. */
function cellText(cell: string): string {
  return cell
    .normalize("NFC")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^'(?=[=+\-@])/, "");
}

/** What two spellings of one team's name have in common. Its members each type it, in capitals or with a full stop. */
export const nameKey = (name: string): string => name.normalize("NFKC").toLowerCase().replace(/\.$/, "");

/**
 * The teams in a CSV file. Without headings, the first column is the name and the others are the contact. Rows with the
 * same name are one team.
 */
export function readRoster(bytes: Uint8Array): RosterRow[] {
  const rows = rowsOf(bytes);
  const headingsAt = rows.findIndex(isHeadingRow);
  const hasHeadings = headingsAt >= 0;
  const headings = asHeadings(rows[headingsAt]?.cells ?? []);
  const nameAt =
    NAME_HEADINGS.map((pattern) => headings.findIndex((each) => pattern.test(each))).find((at) => at >= 0) ?? 0;
  const modeAt = headings.indexOf("mode");
  const isContact = (at: number): boolean =>
    at !== nameAt && (!hasHeadings || CONTACT_HEADING.test(headings[at] ?? ""));
  const teams = new Map<string, RosterRow>();
  for (const { line, cells } of rows.slice(headingsAt + 1)) {
    const { data: name } = displayName.safeParse(cells[nameAt]);
    // A dash is how a list says that somebody has no team yet.
    if (!name || /^\p{Pd}+$/u.test(name))
      throw new InputError(`line ${line} of the roster: a team needs a name of 1 to 100 characters`);
    const { data: mode, error } = modeSchema.optional().safeParse(cells[modeAt]?.toLowerCase() || undefined);
    if (error) throw new InputError(`line ${line} of the roster: the mode is any, remote or upload`);
    const earlier = teams.get(nameKey(name));
    const contacts = [...(earlier?.contact?.split(", ") ?? []), ...cells.filter((cell, at) => cell && isContact(at))];
    const contact = [...new Set(contacts)].join(", ").slice(0, MAX_CONTACT) || undefined;
    teams.set(nameKey(name), { name: earlier?.name ?? name, contact, mode: mode ?? earlier?.mode });
  }
  if (teams.size === 0) throw new InputError("the roster names no team; put one on each line");
  if (teams.size > MAX_TEAMS) throw new InputError(`the roster names more than ${MAX_TEAMS} teams`);
  return [...teams.values()];
}
