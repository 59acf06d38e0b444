import { stringify } from "csv-stringify/sync";
import { harmless } from "./terminal.ts";

export type Cell = string | number | boolean | null | undefined;

const ROWS_AT_ONCE = 500;
const FORMULA_SIGN = "[=+\\-@＝＋－＠]";
const FORMULA_START = new RegExp(`^\\s*${FORMULA_SIGN}`);
const PLAIN_NUMBER = /^-\d+(\.\d+)?(E-?\d+)?$/;
const SEPARATORS = ",;\t";

/**
 * Finds a formula's sign that would start a cell if the text were split at a line break or one of these separators.
 * Quoting the text does not prevent that: to a spreadsheet that assumes another separator, the quote opens no cell.
 */
function formulaAfter(separators: string): RegExp {
  return new RegExp(`(?=${FORMULA_SIGN})(?<=[${separators}\\n][\\s"]*)`, "g");
}

function escapeFormulas(text: string, inner: RegExp): string {
  const escaped = harmless(text).replace(inner, "'");
  return FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${escaped}` : escaped;
}

/** JSON for a cell of a comma-separated file. It needs no apostrophe, so that it reads back unchanged. */
export function jsonCell(value: object): string {
  return JSON.stringify(value).replace(new RegExp(`;(?=[\\s"]*${FORMULA_SIGN})`, "g"), "\\u003b");
}

/** CSV, some rows at a time. What a spreadsheet could take for a formula gets a leading apostrophe. */
export function* csvChunks(rows: Iterable<readonly Cell[]>, delimiter = ","): Generator<string> {
  const inner = formulaAfter(SEPARATORS.replace(delimiter, ""));
  const cast = { string: (text: string) => escapeFormulas(text, inner), boolean: String };
  const options = { delimiter, quoted_match: new RegExp(`[${SEPARATORS}]`), cast };
  let batch: (readonly Cell[])[] = [];
  for (const row of rows) {
    if (batch.push(row) < ROWS_AT_ONCE) continue;
    yield stringify(batch, options);
    batch = [];
  }
  if (batch.length > 0) yield stringify(batch, options);
}
