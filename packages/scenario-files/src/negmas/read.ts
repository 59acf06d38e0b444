import type { AdditiveProfile, Domain, Evaluator, Issue, Value } from "@arena/domain";
import { InputError } from "@arena/text/errors";
import * as z from "zod";
import { curveOf, stepWidthAt } from "../curves.ts";
import { checkData, type DataFile, fieldOf, within } from "../data.ts";
import { byName, issueValue, label, number, someFields, toMap } from "../fields.ts";
import type { OpenDomain } from "../format.ts";
import { checkIssues, perValue } from "../issues.ts";
import { type Place, placed, quote, refuse, type Warn } from "../messages.ts";
import { warnOfMisspeltFields } from "../misspelling.ts";
import { parseNumber } from "../numbers.ts";
import { multiDealFault, PICKLED, pickleIn } from "./unsupported.ts";

const NO_RESERVATION = /^-\.?inf(inity)?$|^\.?nan$/i;

const domainSchema = someFields({ issues: z.array(someFields({ name: label })) });
const listSchema = someFields({ values: z.array(issueValue) });
const rangeSchema = someFields({ values: z.tuple([number, number]) });
const tableSchema = someFields({ mapping: byName(number) });
const lineSchema = someFields({ slope: number, bias: number.optional() });
const constantSchema = someFields({ bias: number });
const triangleSchema = someFields({
  start: number,
  middle: number,
  end: number,
  bias: number.optional(),
  scale: number.optional(),
});
const sumSchema = someFields({ weights: z.array(number).optional(), bias: number.optional() });
const functionsSchema = someFields({ values: z.array(z.unknown()) });
const discountSchema = someFields({ discount: number.optional(), factor: label.optional() });
const reservationSchema = someFields({
  reserved_value: z
    .preprocess(
      (value) => (typeof value !== "object" && NO_RESERVATION.test(String(value)) ? undefined : value),
      number.optional(),
    )
    .optional(),
});

/** The `type` field in lower case, without the Python module that NegMAS may put before the class. */
function typeOf(data: DataFile): string {
  return checkData(data, someFields({ type: z.string() }))
    .type.trim()
    .split(".")
    .at(-1)!
    .toLowerCase();
}

function refuseType(data: DataFile, supported: string): never {
  return refuse(
    data.placeOf(["type"]),
    `the type ${quote(fieldOf(data.value, "type"))} is not supported; use ${supported}`,
  );
}

function readIssue(data: DataFile, name: string): Issue {
  const type = typeOf(data);
  if (["categoricalissue", "discretecardinalissue", "discreteordinalissue"].includes(type)) {
    return { name, kind: "discrete", values: checkData(data, listSchema).values };
  }
  if (type !== "contiguousissue" && type !== "continuousissue") {
    refuseType(data, "CategoricalIssue, ContiguousIssue or ContinuousIssue");
  }
  const [min, max] = checkData(data, rangeSchema).values;
  return { name, kind: type === "contiguousissue" ? "integer" : "real", min, max };
}

function numberOf(issue: Issue, value: Value, place: () => Place): number {
  return (
    parseNumber(String(value)) ??
    refuse(place(), `this function needs numbers, but issue ${quote(issue.name)} has the value ${quote(value)}`)
  );
}

function lineEvaluator(issue: Issue, weight: number, slope: number, bias: number, place: () => Place): Evaluator {
  if (issue.kind !== "discrete") return { weight, points: curveOf(issue, (x) => slope * x + bias) };
  return {
    weight,
    scores: issue.values.map((value) => (slope === 0 ? 0 : slope * numberOf(issue, value, place)) + bias),
  };
}

/** Unlike Genius's triangle, NegMAS's has no height at either end, even where the peak lies on it. */
function triangleEvaluator(issue: Issue, weight: number, data: DataFile): Evaluator {
  const { start, middle, end, bias = 0, scale = 1 } = checkData(data, triangleSchema);
  const score = (x: number): number => {
    if (x <= start || x >= end) return bias;
    return bias + scale * (x <= middle ? (x - start) / (middle - start) : (end - x) / (end - middle));
  };
  if (issue.kind === "discrete") {
    return { weight, scores: issue.values.map((value) => score(numberOf(issue, value, () => data.placeOf([])))) };
  }
  const steps = [
    ...(middle <= start ? [start + stepWidthAt(start)] : []),
    ...(middle >= end ? [end - stepWidthAt(end)] : []),
  ];
  return { weight, points: curveOf(issue, score, [start, middle, end, ...steps]) };
}

function tableEvaluator(issue: Issue, weight: number, data: DataFile): Evaluator {
  const given = toMap(checkData(data, tableSchema).mapping);
  const place = (): Place => data.placeOf([]);
  if (issue.kind === "discrete") return { weight, scores: perValue(issue, given, "utility", place) };
  if (issue.kind === "real") refuse(place(), `a TableFun cannot cover the continuous issue ${quote(issue.name)}`);
  // One value past the table's size is enough to show a gap, however wide the range.
  const values = Array.from({ length: Math.min(issue.max - issue.min, given.size) + 1 }, (_, i) => issue.min + i);
  const scores = perValue({ name: issue.name, kind: "discrete", values }, given, "utility", place);
  return { weight, points: values.map((value, i) => [value, scores[i]!]) };
}

function readEvaluator(issue: Issue, weight: number, data: DataFile): Evaluator {
  const type = typeOf(data);
  const place = (): Place => data.placeOf([]);
  if (type === "tablefun") return tableEvaluator(issue, weight, data);
  if (type === "triangularfun") return triangleEvaluator(issue, weight, data);
  if (type === "identityfun") return lineEvaluator(issue, weight, 1, 0, place);
  if (type === "constfun") return lineEvaluator(issue, weight, 0, checkData(data, constantSchema).bias, place);
  if (type !== "affinefun" && type !== "linearfun")
    refuseType(data, "TableFun, AffineFun, LinearFun, TriangularFun, ConstFun or IdentityFun");
  const { slope, bias = 0 } = checkData(data, lineSchema);
  return lineEvaluator(issue, weight, slope, bias, place);
}

function readDiscount(data: DataFile, warn: Warn): number {
  const { discount = 1, factor } = checkData(data, discountSchema);
  // To NegMAS, 0 is no discount.
  if (discount === 0 || discount === 1) return 1;
  if (discount < 0 || discount > 1) {
    warn(placed(data.placeOf(["discount"]), `the discount of ${discount} cannot be used, so it is read as 1`));
    return 1;
  }
  if (factor !== undefined && factor !== "relative_time") {
    const message = `the discount is applied once over the whole session, not for each unit of ${quote(factor)}`;
    warn(placed(data.placeOf(["factor"]), message));
  }
  return discount;
}

function readProfile(data: DataFile, domain: Domain, warn: Warn): AdditiveProfile {
  const { issues } = domain;
  const type = typeOf(data);
  warnOfMisspeltFields(data, ["reserved_value", "weights", "bias", "discount"], warn, ["reserved_outcome"]);
  const reservation = checkData(data, reservationSchema).reserved_value;
  if (type === "expdiscountedufun") {
    const inner = readProfile(within(data, "ufun"), domain, warn);
    const discount = inner.discount * readDiscount(data, warn);
    return { ...inner, reservation: reservation ?? inner.reservation, discount };
  }
  const isAffine = type === "affineutilityfunction" || type === "linearutilityfunction";
  if (!isAffine && type !== "linearadditiveutilityfunction") {
    refuseType(data, "LinearAdditiveUtilityFunction, AffineUtilityFunction or ExpDiscountedUFun");
  }
  const onePerIssue = (field: string, { length }: readonly unknown[]): void => {
    if (length === issues.length) return;
    refuse(
      data.placeOf([field]),
      `${field} needs one item for each of the domain's ${issues.length} issues, not ${length}`,
    );
  };
  const { weights = issues.map(() => (isAffine ? 1 / issues.length : 1)), bias = 0 } = checkData(data, sumSchema);
  onePerIssue("weights", weights);
  if (!isAffine) onePerIssue("values", checkData(data, functionsSchema).values);
  const evaluators = issues.map((issue, i) =>
    isAffine
      ? lineEvaluator(issue, weights[i]!, 1, 0, () => data.placeOf(["weights", i]))
      : readEvaluator(issue, weights[i]!, within(data, "values", i)),
  );
  return { kind: "additive", reservation: reservation ?? 0, discount: 1, evaluators, offset: bias, cap: null };
}

/** A pickle is refused only where the profile cannot be read without it, since one may sit in a field that we ignore. */
function readSupportedProfile(data: DataFile, domain: Domain, warn: Warn): AdditiveProfile {
  const multiDeal = multiDealFault(data.value);
  if (multiDeal) refuse(data.placeOf(["type"]), multiDeal);
  try {
    return readProfile(data, domain, warn);
  } catch (error) {
    const path = error instanceof InputError && pickleIn(data.value);
    if (path) refuse(data.placeOf(path), PICKLED);
    throw error;
  }
}

/** The domain takes the given name, because NegMAS often records a path as its own. */
export function openNegmasDomain(data: DataFile, name: string, warn: Warn): OpenDomain<DataFile> {
  const issues = checkData(data, domainSchema).issues.map((issue, i) =>
    readIssue(within(data, "issues", i), issue.name),
  );
  checkIssues(
    issues,
    (i, value) => data.placeOf(["issues", i, ...(value === undefined ? [] : ["values", value])]),
    warn,
  );
  const domain = { name, issues };
  return {
    domain,
    readProfile: (profile, warnOfProfile) => ({ profile: readSupportedProfile(profile, domain, warnOfProfile) }),
  };
}
