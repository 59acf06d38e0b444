import { type Domain, entryAt, type Issue, type Value, valueCount } from "./domain.ts";
import type { Random } from "./random.ts";

/** One entry per issue, in the domain's order: a value's index for a discrete issue, else the number itself. */
export type Bid = readonly number[];

/** A bid as people write it: issue name to value. */
export type NamedBid = Readonly<Record<string, Value>>;

const VALUES_SHOWN = 12;

/** A name or value from outside, in quotes and cut to a length that fits a message. */
export function quote(value: unknown): string {
  const text = typeof value === "number" ? String(value) : (JSON.stringify(value) ?? "nothing");
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

function describeValues(issue: Issue, indexed: boolean): string {
  if (issue.kind !== "discrete") {
    return `${issue.kind === "integer" ? "an integer" : "a number"} from ${issue.min} to ${issue.max}`;
  }
  const shown = issue.values.slice(0, VALUES_SHOWN).map((value, i) => (indexed ? `${i} = ` : "") + quote(value));
  if (issue.values.length > VALUES_SHOWN) shown.push(`and ${issue.values.length - VALUES_SHOWN} more`);
  return indexed ? `an index from 0 to ${issue.values.length - 1} (${shown.join(", ")})` : `one of ${shown.join(", ")}`;
}

function fits(issue: Issue, entry: unknown): entry is number {
  if (typeof entry !== "number") return false;
  if (issue.kind === "discrete") return Number.isInteger(entry) && entry >= 0 && entry < issue.values.length;
  return entry >= issue.min && entry <= issue.max && (issue.kind === "real" || Number.isInteger(entry));
}

/** Why `bid` is not a bid of the domain, naming the issue and its valid values; null when it is one. */
export function bidProblem(domain: Domain, bid: unknown): string | null {
  const { issues } = domain;
  if (!Array.isArray(bid) || bid.length !== issues.length) {
    const names = issues.slice(0, VALUES_SHOWN).map((issue) => quote(issue.name));
    if (issues.length > VALUES_SHOWN) names.push("…");
    return `a bid is an array of ${issues.length} numbers, one for each issue (${names.join(", ")}), not ${quote(bid)}`;
  }
  for (let i = 0; i < issues.length; i++) {
    const issue = issues[i]!;
    if (!fits(issue, bid[i])) {
      return `issue ${quote(issue.name)} takes ${describeValues(issue, true)}, not ${quote(bid[i])}`;
    }
  }
  return null;
}

export function nameBid(domain: Domain, bid: Bid): NamedBid {
  return Object.fromEntries(
    domain.issues.map((issue, i) => [issue.name, issue.kind === "discrete" ? issue.values[bid[i]!]! : bid[i]!]),
  );
}

function entryOf(issue: Issue, value: unknown): unknown {
  if (issue.kind !== "discrete") return value;
  const exact = issue.values.indexOf(value as Value);
  if (exact >= 0 || (typeof value !== "string" && typeof value !== "number")) return exact;
  return issue.values.findIndex((candidate) => String(candidate) === String(value));
}

/** The bid with these values. Throws a RangeError that names the issue and its valid values. */
export function bidByName(domain: Domain, named: NamedBid): Bid {
  for (const name of Object.keys(named)) {
    if (domain.issues.some((issue) => issue.name === name)) continue;
    const names = domain.issues.map((issue) => quote(issue.name)).join(", ");
    throw new RangeError(`there is no issue ${quote(name)}; the issues are ${names}`);
  }
  return domain.issues.map((issue) => {
    const value = Object.hasOwn(named, issue.name) ? named[issue.name] : undefined;
    const entry = entryOf(issue, value);
    if (fits(issue, entry)) return entry;
    throw new RangeError(`issue ${quote(issue.name)} takes ${describeValues(issue, false)}, not ${quote(value)}`);
  });
}

export function sameBid(a: Bid, b: Bid): boolean {
  return a.length === b.length && a.every((entry, i) => entry === b[i]);
}

/** A uniformly drawn bid; real issues are drawn from their grid. */
export function randomBid(domain: Domain, random: Random): Bid {
  return domain.issues.map((issue) => entryAt(issue, random.integer(0, valueCount(issue) - 1)));
}
