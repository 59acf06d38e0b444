// NegoLog's folders hold profileA.json and profileB.json, and no domain file. Each profile lists every value.
import type { AdditiveProfile, DiscreteIssue } from "@arena/domain";
import { checkData, type DataFile, fieldOf } from "./data.ts";
import { byName, number, someFields, toMap } from "./fields.ts";
import type { Format } from "./format.ts";
import { checkIssues, perValue, unknownValue, weightsWarning } from "./issues.ts";
import { type Place, placed, quote, refuse, type Warn } from "./messages.ts";
import { byIssue } from "./spelling.ts";

const profileSchema = someFields({
  reservationValue: number,
  issueWeights: byName(number),
  issues: byName(byName(number)),
});

/** As in NegoLog, the issues are those that have a weight, in the order of the weights. */
function readIssues(data: DataFile, warn: Warn): DiscreteIssue[] {
  const given = checkData(data, profileSchema);
  const scores = toMap(given.issues);
  const issues = Array.from(toMap(given.issueWeights).keys(), (name): DiscreteIssue => {
    const table = scores.get(name) ?? refuse(data.placeOf(["issues"]), `issues lacks the issue ${quote(name)}; add it`);
    return { name, kind: "discrete", values: [...toMap(table).keys()] };
  });
  checkIssues(issues, (i) => data.placeOf(["issues", issues[i]?.name ?? ""]), warn);
  return issues;
}

function readProfile(data: DataFile, issues: readonly DiscreteIssue[], warn: Warn): AdditiveProfile {
  const given = checkData(data, profileSchema);
  const [weights, tables] = [byIssue(issues, toMap(given.issueWeights)), byIssue(issues, toMap(given.issues))];
  const onlyHere = (place: Place, what: string): never =>
    refuse(place, `the first profile does not have ${what}; give every profile the same issues and values`);
  const extra = [...weights.keys()].find((name) => !issues.some((issue) => issue.name === name));
  if (extra !== undefined) onlyHere(data.placeOf(["issueWeights", extra]), `the issue ${quote(extra)}`);
  const evaluators = issues.map((issue) => {
    const lacking = (field: string): never =>
      refuse(data.placeOf([field]), `${field} lacks the issue ${quote(issue.name)}; add it`);
    const place = (): Place => data.placeOf(["issues", issue.name]);
    const table = toMap(tables.get(issue.name) ?? lacking("issues"));
    const scores = perValue(issue, table, "score", place);
    const unknown = unknownValue(issue, table);
    if (unknown !== undefined) onlyHere(place(), `the value ${quote(unknown)} of issue ${quote(issue.name)}`);
    return { weight: weights.get(issue.name) ?? lacking("issueWeights"), scores };
  });
  const warning = weightsWarning(evaluators);
  if (warning) warn(placed(data.placeOf(["issueWeights"]), warning));
  return { kind: "additive", reservation: given.reservationValue, discount: 1, evaluators, offset: 0, cap: null };
}

export const negoLog: Format = {
  name: "NegoLog",
  title: "NegoLog JSON",
  patterns: [[/issueWeights/i, "profile"]],
  roleOf: (value) => (fieldOf(value, "issueWeights") && fieldOf(value, "issues") ? "profile" : null),
  profilesHoldDomain: true,
  openDomain(first: DataFile, _: string, warn: Warn) {
    const issues = readIssues(first, warn);
    return {
      // The files give the domain no name.
      domain: { name: "negolog", issues },
      readProfile: (data: DataFile, warnOfProfile: Warn) => ({ profile: readProfile(data, issues, warnOfProfile) }),
    };
  },
};
