import { bidByName, type Domain, type Evaluator, type Issue, scoreOf, type Value } from "@arena/domain";
import { messageOf } from "@arena/text/errors";
import type * as z from "zod";
import { normaliseValue } from "../bids.ts";
import { checkData, type DataFile, fieldOf, within } from "../data.ts";
import { byName, issueValue, number, someFields, toMap } from "../fields.ts";
import type { OpenDomain, ProfileContent } from "../format.ts";
import { perValue, unknownValue, weightsWarning } from "../issues.ts";
import { type Place, placed, quote, refuse, type Warn } from "../messages.ts";
import { warnOfMisspeltFields } from "../misspelling.ts";
import { byIssue } from "../spelling.ts";
import { readGeniusWebDomain } from "./domain.ts";
import { readSumOfGroups } from "./groups.ts";
import { lineEvaluator } from "./number-utilities.ts";

const ADDITIVE = "LinearAdditiveUtilitySpace";
const GROUPS = "SumOfGroupsUtilitySpace";
const ORDERING = "DefaultPartialOrdering";
export const PROFILE_TYPES: readonly string[] = [ADDITIVE, GROUPS, ORDERING];

const table = someFields({ valueUtilities: byName(number) }).optional();
const line = someFields({ lowValue: number, lowUtility: number, highValue: number, highUtility: number }).optional();
const utilities = someFields({
  DiscreteValueSetUtilities: table,
  discreteutils: table,
  NumberValueSetUtilities: line,
  numberutils: line,
});
const spaceSchema = someFields({
  issueUtilities: byName(utilities),
  issueWeights: byName(number),
  reservationBid: someFields({ issuevalues: byName(issueValue) }).optional(),
});

/** The content of a profile, inside the name of its type. */
function spaceOf(data: DataFile): DataFile {
  const type = PROFILE_TYPES.find((each) => fieldOf(data.value, each) !== undefined) ?? ADDITIVE;
  if (type !== ORDERING) return within(data, type);
  return refuse(
    data.placeOf([type]),
    `a ${ORDERING} profile is not supported, since it holds no utilities to score with. Give the full profile, a ${ADDITIVE}. ` +
      "For a party that knows only a ranking of bids, convert that with --format native, and add uncertainty to it",
  );
}

function readEvaluator(issue: Issue, weight: number, given: z.output<typeof utilities>, place: () => Place): Evaluator {
  const listed = given.DiscreteValueSetUtilities ?? given.discreteutils;
  if (listed && issue.kind === "discrete") {
    const utilities = toMap(listed.valueUtilities);
    const scores = perValue(issue, utilities, "utility", place);
    const unknown = unknownValue(issue, utilities);
    if (unknown === undefined) return { weight, scores };
    refuse(
      place(),
      `the domain's issue ${quote(issue.name)} has no value ${quote(unknown)}; check that this profile belongs to it`,
    );
  }
  const ends = given.NumberValueSetUtilities ?? given.numberutils;
  const isRange = issue.kind !== "discrete" || issue.values.every((value) => typeof value === "number");
  if (!ends || !isRange) {
    refuse(place(), `issue ${quote(issue.name)} needs ${isRange ? "Number" : "Discrete"}ValueSetUtilities`);
  }
  if (ends.highValue > ends.lowValue) return lineEvaluator(issue, weight, ends);
  return refuse(place(), `the highValue of issue ${quote(issue.name)} must be above its lowValue`);
}

/** What one value of the reservation bid adds. */
function reservationPart(
  domain: Domain,
  evaluators: Evaluator[],
  name: string,
  value: string | number,
  place: () => Place,
): number {
  const i = domain.issues.findIndex((issue) => issue.name === name);
  const issues = i < 0 ? domain.issues : [domain.issues[i]!];
  const given = normaliseValue(issues[0], value) as Value;
  try {
    const [entry] = bidByName({ ...domain, issues }, { [name]: given });
    return evaluators[i]!.weight * scoreOf(evaluators[i]!, entry!);
  } catch (error) {
    return refuse(place(), `the reservation bid does not fit the domain: ${messageOf(error)}`);
  }
}

function readProfile(data: DataFile, domain: Domain, warn: Warn): ProfileContent {
  const space = spaceOf(data);
  warnOfMisspeltFields(space, ["reservationBid"], warn);
  if (fieldOf(data.value, ADDITIVE) === undefined) return { profile: readSumOfGroups(space, domain, warn) };
  const { issueUtilities, issueWeights, reservationBid } = checkData(space, spaceSchema);
  const [given, weights] = [byIssue(domain.issues, toMap(issueUtilities)), byIssue(domain.issues, toMap(issueWeights))];
  const unknown = [...given.keys()].find((name) => !domain.issues.some((issue) => issue.name === name));
  if (unknown !== undefined) {
    const message = `the domain has no issue ${quote(unknown)}; check that this profile belongs to it`;
    refuse(space.placeOf(["issueUtilities", unknown]), message);
  }
  const evaluators = domain.issues.map((issue) => {
    const lacking = (field: string): never =>
      refuse(space.placeOf([field]), `${field} lacks the issue ${quote(issue.name)}; add it`);
    const weight = weights.get(issue.name) ?? lacking("issueWeights");
    const place = (): Place => space.placeOf(["issueUtilities", issue.name]);
    return readEvaluator(issue, weight, given.get(issue.name) ?? lacking("issueUtilities"), place);
  });
  const warning = weightsWarning(evaluators);
  if (warning) warn(placed(space.placeOf(["issueWeights"]), warning));
  let reservation = 0;
  for (const [name, value] of byIssue(domain.issues, toMap(reservationBid?.issuevalues ?? {}))) {
    const place = (): Place => space.placeOf(["reservationBid", "issuevalues", name]);
    reservation += reservationPart(domain, evaluators, name, value, place);
  }
  return { profile: { kind: "additive", reservation, discount: 1, evaluators, offset: 0, cap: null } };
}

/** `data` is a domain file, or a profile, since each profile holds a copy of its domain. */
export function openGeniusWebDomain(data: DataFile, name: string, warn: Warn): OpenDomain<DataFile> {
  const source = fieldOf(data.value, "issuesValues") === undefined ? within(spaceOf(data), "domain") : data;
  const domain = readGeniusWebDomain(source, name, warn);
  return { domain, readProfile: (profile, warnOfProfile) => readProfile(profile, domain, warnOfProfile) };
}
