import type { Domain, Issue } from "@arena/domain";
import { grouped } from "@arena/text/wording";
import * as z from "zod";
import { checkData, type DataFile } from "../data.ts";
import { byName, issueValue, label, number, someFields, toMap } from "../fields.ts";
import { checkIssues } from "../issues.ts";
import { LIMITS } from "../limits.ts";
import { type Place, quote, refuse, type Warn } from "../messages.ts";
import { sum } from "../numbers.ts";

const range = z.preprocess(
  // Older files write [low, high, step].
  (value) => (Array.isArray(value) && value.length === 3 ? { low: value[0], high: value[1], step: value[2] } : value),
  someFields({ low: number, high: number, step: number }),
);

const domainSchema = someFields({
  name: label.optional(),
  issuesValues: byName(someFields({ values: z.array(issueValue).optional(), range: range.optional() })),
});

function decimalPlaces(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits!.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** The first `count` numbers of a range. GeniusWeb counts in decimals, so that 0.1 + 0.2 is 0.3. */
export function decimalGrid(low: number, step: number, count: number): number[] {
  const places = Math.min(100, Math.max(decimalPlaces(low), decimalPlaces(step)));
  return Array.from({ length: count }, (_, i) => Number((low + i * step).toFixed(places)) + 0);
}

function isIntegerRange({ low, step }: Pick<z.output<typeof range>, "low" | "step">): boolean {
  return step === 1 && Number.isInteger(low);
}

function rangeIssue(name: string, { low, high, step }: z.output<typeof range>, place: () => Place): Issue {
  if (step <= 0 || high < low) {
    refuse(place(), `the range of issue ${quote(name)} needs a step above 0, and a high end no less than its low end`);
  }
  if (isIntegerRange({ low, step })) return { name, kind: "integer", min: low, max: Math.floor(high) };
  const steps = Math.round((high - low) / step);
  if (steps > LIMITS.values) {
    refuse(place(), `the range of issue ${quote(name)} is past the limit of ${grouped(LIMITS.values)} values`);
  }
  return { name, kind: "discrete", values: decimalGrid(low, step, steps + 1).filter((value) => value <= high) };
}

export function readGeniusWebDomain(data: DataFile, fallbackName: string, warn: Warn): Domain {
  const { name, issuesValues } = checkData(data, domainSchema);
  // A range of a few bytes stands for many values, so they are counted before they are listed.
  const sizes = Object.values(issuesValues).map(({ range }) =>
    range && !isIntegerRange(range) && range.step > 0
      ? Math.min(Math.abs(range.high - range.low) / range.step, LIMITS.values)
      : 0,
  );
  if (sum(sizes) > LIMITS.items) {
    refuse(data.placeOf(["issuesValues"]), `the ranges together are past the limit of ${grouped(LIMITS.items)} values`);
  }
  const issues = Array.from(toMap(issuesValues), ([name, { values, range }]): Issue => {
    const place = (): Place => data.placeOf(["issuesValues", name]);
    if (values) return { name, kind: "discrete", values };
    return range ? rangeIssue(name, range, place) : refuse(place(), `issue ${quote(name)} needs "values" or a "range"`);
  });
  checkIssues(issues, (i, value) => data.placeOf(["issuesValues", issues[i]?.name ?? "", "values", value ?? ""]), warn);
  return { name: name ?? fallbackName, issues };
}
