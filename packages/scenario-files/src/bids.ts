import { type Bid, bidByName, type Domain, type Issue, type NamedBid } from "@arena/domain";
import { InputError, messageOf } from "@arena/text/errors";
import { parseData, withoutComments, withoutFence } from "./data.ts";
import { type Place, quote, refuse } from "./messages.ts";
import { parseNumber } from "./numbers.ts";
import { byIssue, spelledAs } from "./spelling.ts";
import type { TextFile } from "./text.ts";

const EXAMPLE = 'write one bid a line, as {"issue": "value", …}';

/** A value as a file gives it, in the form that `bidByName` takes. What cannot be the issue's is left as it is. */
export function normaliseValue(issue: Issue | undefined, value: unknown): unknown {
  if (!issue || (typeof value !== "string" && typeof value !== "boolean")) return value;
  return issue.kind === "discrete" ? spelledAs(issue.values, String(value)) : (parseNumber(String(value)) ?? value);
}

function readBid(value: unknown, domain: Domain, place: () => Place): Bid {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    refuse(place(), `this is no bid; ${EXAMPLE}`);
  const issues = new Map(domain.issues.map((issue) => [issue.name, issue]));
  const given = byIssue(domain.issues, new Map(Object.entries(value)));
  const lacking = domain.issues.find(({ name }) => !given.has(name));
  if (lacking && [...given.keys()].every((name) => issues.has(name))) {
    refuse(place(), `the bid lacks the issue ${quote(lacking.name)}; give it a value`);
  }
  const entries = Array.from(given, ([name, member]) => [name, normaliseValue(issues.get(name), member)]);
  try {
    return bidByName(domain, Object.fromEntries(entries) as NamedBid);
  } catch (error) {
    return refuse(place(), messageOf(error));
  }
}

function parseLine(text: string, place: Place): unknown {
  try {
    return parseData({ name: place.file, text }).value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return refuse(place, `this line is not JSON, or it names an issue twice; ${EXAMPLE}`);
  }
}

/** Bids by name: one a line (JSON Lines), or one JSON array of them. Comments and empty lines are passed over. */
export function readBids(file: TextFile, domain: Domain): Bid[] {
  const text = withoutComments(withoutFence(file.text).replace(/^[ \t]*#.*/gm, ""));
  if (/^\s*\[\s*\{/.test(text)) {
    const { value, placeOf } = parseData({ name: file.name, text });
    if (Array.isArray(value)) return value.map((bid, i) => readBid(bid, domain, () => placeOf([i])));
  }
  return text.split("\n").flatMap((line, i) => {
    const content = line.trim().replace(/,$/, "");
    const place = { file: file.name, line: i + 1 };
    return content === "" ? [] : [readBid(parseLine(content, place), domain, () => place)];
  });
}
