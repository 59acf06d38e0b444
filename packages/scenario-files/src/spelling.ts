// "é" can be one character or two, depending on the system that it was typed on. Both spell the same name.
import type { Issue, Value } from "@arena/domain";

/** The one of `known` that is this text in any Unicode form, an exact match first; else the text itself. */
export function spelledAs(known: readonly Value[], text: string): string {
  if (known.some((each) => String(each) === text)) return text;
  const composed = text.normalize();
  return String(known.find((each) => String(each).normalize() === composed) ?? text);
}

/** The mapping, with each issue's name spelled as in the domain. */
export function byIssue<T>(issues: readonly Issue[], given: ReadonlyMap<string, T>): Map<string, T> {
  const names = issues.map((issue) => issue.name);
  return new Map(
    Array.from(given, ([key, member]) => {
      const name = spelledAs(names, key);
      return [given.has(name) ? key : name, member];
    }),
  );
}
