// The native format refers to issues and values by name; a profile refers to them by position.
import type { DiscreteIssue, Issue, Value } from "@arena/domain";
import type { DataFile } from "../data.ts";
import { toMap } from "../fields.ts";
import { perValue, unknownValue } from "../issues.ts";
import { quote, quoteAll, refuse } from "../messages.ts";
import { parseNumber, whyNoNumber } from "../numbers.ts";
import { spelledAs } from "../spelling.ts";

export function refuseAt(data: DataFile, message: string): never {
  return refuse(data.placeOf([]), message);
}

export function issueNamed(issues: readonly Issue[], name: string, data: DataFile): number {
  const names = issues.map((issue) => issue.name);
  const index = names.indexOf(spelledAs(names, name));
  if (index >= 0) return index;
  return refuseAt(data, `there is no issue ${quote(name)}; the issues are ${quoteAll(names)}`);
}

function noSuchValue(issue: DiscreteIssue, value: Value): string {
  return `issue ${quote(issue.name)} has no value ${quote(value)}; its values are ${quoteAll(issue.values)}`;
}

/** What a bid holds for this value: one entry, or more where the issue repeats the value. */
export function entriesNamed(issue: Issue, value: Value, data: DataFile): number[] {
  if (issue.kind !== "discrete") {
    const text = String(value);
    return [parseNumber(text) ?? refuseAt(data, `a value of issue ${quote(issue.name)} ${whyNoNumber(text)}`)];
  }
  const text = spelledAs(issue.values, String(value));
  const entries = issue.values.flatMap((each, i) => (String(each) === text ? [i] : []));
  return entries.length > 0 ? entries : refuseAt(data, noSuchValue(issue, value));
}

/** The number for each value of the issue, from a mapping that must name them all and no others. */
export function numbersByValue(
  issue: DiscreteIssue,
  mapping: Record<string, number>,
  noun: string,
  data: DataFile,
): number[] {
  const given = toMap(mapping);
  const numbers = perValue(issue, given, noun, () => data.placeOf([]));
  const unknown = unknownValue(issue, given);
  return unknown === undefined ? numbers : refuse(data.placeOf([unknown]), noSuchValue(issue, unknown));
}
