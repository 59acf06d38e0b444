// Other tools' files may hold anything besides what we read, so a misspelt name would silently be passed over.
import type { DataFile } from "./data.ts";
import { placed, quote, type Warn } from "./messages.ts";

/** Names that share this many first letters are taken for one another, such as `discount` and `discount_factor`. */
const SHARED_PREFIX = 6;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z0-9]/g, "");

/** Whether the two are equal but for one letter that is added, dropped, changed or swapped with its neighbour. */
function differByOneEdit(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const sameAfter = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB);
  return (
    sameAfter(1, 1) ||
    sameAfter(1, 0) ||
    sameAfter(0, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && sameAfter(2, 2))
  );
}

/** The one of `known` that the name is probably meant to be. */
export function intendedName(name: string, known: readonly string[]): string | undefined {
  const letters = lettersOf(name);
  return (
    known.find((each) => differByOneEdit(letters, lettersOf(each))) ??
    known.find((each) => letters.length >= SHARED_PREFIX && lettersOf(each).startsWith(letters.slice(0, SHARED_PREFIX)))
  );
}

/** Warns of each field that looks like one of the `optional` ones that the mapping lacks. `others` are never a slip. */
export function warnOfMisspeltFields(
  data: DataFile,
  optional: readonly string[],
  warn: Warn,
  others: readonly string[] = [],
): void {
  const given = Object.keys(data.value ?? {});
  const isAmong = (names: readonly string[], name: string): boolean =>
    names.some((each) => each.toLowerCase() === name.toLowerCase());
  const absent = optional.filter((name) => !isAmong(given, name));
  for (const name of given.filter((each) => !isAmong([...optional, ...others], each))) {
    const intended = intendedName(name, absent);
    if (intended) warn(placed(data.placeOf([name]), `the field ${quote(name)} is ignored; did you mean ${intended}?`));
  }
}
