// GeniusWeb's SumOfGroupsUtilitySpace: each group of issues has a utility for some combinations of their values.
import type { Box, Domain, Issue, Profile, Value } from "@arena/domain";
import * as z from "zod";
import { normaliseValue } from "../bids.ts";
import { checkData, type DataFile, fieldOf, within } from "../data.ts";
import { byName, issueValue, label, number, someFields, toMap } from "../fields.ts";
import { overflowFault } from "../formula-range.ts";
import { firstRepeat } from "../issues.ts";
import { placed, quote, refuse, type Warn } from "../messages.ts";
import { issueNamed } from "../native/names.ts";
import { highest, sum } from "../numbers.ts";
import { expansionFault } from "../size.ts";
import { byIssue } from "../spelling.ts";

/** The names that GeniusWeb's releases put around a group. */
const WRAPPERS = ["partsutils", "PartsUtilities"];

const spaceSchema = someFields({
  partUtilities: byName(z.unknown()),
  reservationBid: someFields({ issuevalues: byName(issueValue) }).optional(),
});
const groupSchema = someFields({
  issues: z.array(label).min(1),
  utilslist: z.array(someFields({ values: z.array(issueValue.nullable()), util: number })),
});

interface Group {
  /** Positions in the domain. */
  readonly issues: readonly number[];
  /** By `keyOf` the entries. A null entry matches an issue that a partial bid leaves out. */
  readonly combinations: ReadonlyMap<
    string,
    { readonly entries: readonly (number | null)[]; readonly utility: number }
  >;
}

const keyOf = (entries: readonly (number | null)[]): string => entries.join();

/** What a bid holds for the value; undefined when the issue does not have it. */
function entryOf(issue: Issue, value: Value): number | undefined {
  const given = normaliseValue(issue, value);
  if (issue.kind !== "discrete") {
    return typeof given === "number" && Number.isInteger(given) && given >= issue.min && given <= issue.max
      ? given
      : undefined;
  }
  const index = issue.values.findIndex((each) => String(each) === String(given));
  return index < 0 ? undefined : index;
}

function readGroup(wrapped: DataFile, domain: Domain, warn: Warn): Group {
  const wrapper = WRAPPERS.find((name) => fieldOf(wrapped.value, name) !== undefined);
  const data = wrapper ? within(wrapped, wrapper) : wrapped;
  const { issues: names, utilslist } = checkData(data, groupSchema);
  const positions = names.map((name, i) => issueNamed(domain.issues, name, within(data, "issues", i)));
  const issues = positions.map((position) => domain.issues[position]!);
  const repeating = issues.find((issue) => issue.kind === "discrete" && firstRepeat(issue.values) >= 0);
  if (repeating) refuse(data.placeOf(["issues"]), `issue ${quote(repeating.name)} lists a value twice; remove one`);
  const tooMany = expansionFault(utilslist.length * issues.length, "conditions", issues);
  if (tooMany) refuse(data.placeOf(["utilslist"]), tooMany);
  const combinations = new Map<string, { entries: (number | null)[]; utility: number }>();
  let warned = false;
  for (const [row, { values, util }] of utilslist.entries()) {
    if (values.length !== issues.length) {
      refuse(
        data.placeOf(["utilslist", row]),
        `give one value for each of the group's ${issues.length} issues, not ${values.length}`,
      );
    }
    const entries = values.map((value, i) => (value === null ? null : entryOf(issues[i]!, value)));
    if (entries.every((entry) => entry !== undefined)) combinations.set(keyOf(entries), { entries, utility: util });
    else if (!warned) {
      warned = true;
      const at = entries.indexOf(undefined);
      const message = `issue ${quote(issues[at]!.name)} has no value ${quote(values[at])}, so no bid gets this utility`;
      warn(placed(data.placeOf(["utilslist", row]), message));
    }
  }
  return { issues: positions, combinations };
}

function reservationValue(
  groups: readonly Group[],
  given: ReadonlyMap<string, Value>,
  domain: Domain,
  data: DataFile,
): number {
  const bid: (number | null)[] = domain.issues.map(() => null);
  for (const [name, value] of byIssue(domain.issues, given)) {
    const position = issueNamed(domain.issues, name, within(data, name));
    bid[position] =
      entryOf(domain.issues[position]!, value) ??
      refuse(
        data.placeOf([name]),
        `the reservation bid does not fit the domain: issue ${quote(name)} has no value ${quote(value)}`,
      );
  }
  return sum(
    groups.map(({ issues, combinations }) => combinations.get(keyOf(issues.map((at) => bid[at]!)))?.utility ?? 0),
  );
}

function boxesOf({ issues, combinations }: Group): Box[] {
  return [...combinations.values()]
    .filter(({ entries, utility }) => utility !== 0 && !entries.includes(null))
    .map(({ entries, utility }) => ({
      kind: "inside",
      utility,
      bounds: issues.map((issue, i) => ({ issue, min: entries[i]!, max: entries[i]! })),
    }));
}

/** The profile is additive if no group joins issues and all are discrete, since more agents can play that kind. */
export function readSumOfGroups(space: DataFile, domain: Domain, warn: Warn): Profile {
  const { partUtilities, reservationBid } = checkData(space, spaceSchema);
  const groups = Array.from(toMap(partUtilities).keys(), (name) =>
    readGroup(within(space, "partUtilities", name), domain, warn),
  );
  const reservation = reservationBid
    ? reservationValue(
        groups,
        toMap(reservationBid.issuevalues),
        domain,
        within(space, "reservationBid", "issuevalues"),
      )
    : 0;
  const common = { reservation, discount: 1, cap: null };
  const { issues } = domain;
  if (groups.every((group) => group.issues.length === 1) && issues.every((issue) => issue.kind === "discrete")) {
    const evaluators = issues.map(({ values }, position) => {
      const own = groups.filter((group) => group.issues[0] === position);
      const worths = values.map((_, entry) =>
        sum(own.map(({ combinations }) => combinations.get(keyOf([entry]))?.utility ?? 0)),
      );
      const weight = highest(worths.map(Math.abs));
      return { weight, scores: worths.map((worth) => (weight === 0 ? 0 : worth / weight)) };
    });
    return { kind: "additive", ...common, evaluators, offset: 0 };
  }
  const shape = { formula: { kind: "sum", weight: 1, terms: groups.flatMap(boxesOf) }, divisor: 1 } as const;
  const fault = overflowFault(shape);
  return fault ? refuse(space.placeOf(["partUtilities"]), fault) : { kind: "nonlinear", ...common, ...shape };
}
