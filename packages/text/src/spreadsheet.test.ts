import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvChunks, jsonCell } from "./spreadsheet.ts";

const text = fc.string({ unit: fc.constantFrom(...'a;,\t\n\r" =+-@＝'), maxLength: 8 });
const written = (rows, delimiter) => [...csvChunks(rows, delimiter)].join("");

/** As a spreadsheet reads: a quote opens a quoted part only at the start of a cell, and a stray one is no error. */
function cellsIn(csv: string, separator: string): string[] {
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"?)?([^${separator}\\n]*)[${separator}\\n]?`, "gy");
  return [...csv.matchAll(cell)].map(([, quoted = "", rest]) => quoted.replaceAll('""', '"') + rest);
}

test.each([
  [",", ","],
  [",", ";"],
  [",", "\t"],
  [";", ";"],
  [";", ","],
  [";", "\t"],
])("written with %j and opened with %j, no cell starts a formula", (delimiter, separator) => {
  fc.assert(
    fc.property(fc.array(fc.array(text, { maxLength: 3 }), { maxLength: 3 }), (rows) => {
      const cells = cellsIn(written(rows, delimiter), separator);
      expect(cells.filter((cell) => /^\s*[=+\-@＝]/.test(cell))).toEqual([]);
    }),
    { numRuns: 3000 },
  );
});

test("other text is left alone, and JSON reads back unchanged", () => {
  const row = ["a; b", "1,-2", "x=1", "-0.5"];
  expect(parse(written([row], ","))).toEqual([row]);
  fc.assert(
    fc.property(fc.dictionary(text, text), (value) => {
      const [[cell]] = parse(written([[jsonCell(value)]], ","));
      expect(JSON.parse(cell)).toEqual({ ...value });
    }),
  );
});
