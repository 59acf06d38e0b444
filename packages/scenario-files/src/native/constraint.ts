import type { Condition, Constraint, Issue, SumCondition } from "@arena/domain";
import { type DataFile, within } from "../data.ts";
import { toMap } from "../fields.ts";
import { quote } from "../messages.ts";
import { parseNumber } from "../numbers.ts";
import { entriesNamed, issueNamed, numbersByValue, refuseAt } from "./names.ts";
import type { NativeConstraint } from "./schema.ts";

type Addend = NonNullable<NativeConstraint["totals"]>[number]["of"][number];

function readAddend(addend: Addend, issues: readonly Issue[], data: DataFile): SumCondition["terms"][number] {
  const index = issueNamed(issues, typeof addend === "string" ? addend : addend.issue, data);
  const issue = issues[index]!;
  if (issue.kind !== "discrete") {
    if (typeof addend === "string") return { issue: index, numbers: null };
    refuseAt(data, `issue ${quote(issue.name)} is a number already; give only its name`);
  }
  if (typeof addend !== "string") {
    return { issue: index, numbers: numbersByValue(issue, addend.numbers, "number", within(data, "numbers")) };
  }
  const numbers = issue.values.map(
    (value) =>
      parseNumber(String(value)) ??
      refuseAt(data, `the value ${quote(value)} of issue ${quote(issue.name)} is no number; give {issue, numbers}`),
  );
  return { issue: index, numbers };
}

export function readConstraint(
  { when, totals, zero }: NativeConstraint,
  issues: readonly Issue[],
  data: DataFile,
): Constraint {
  if (!when && !totals) refuseAt(data, "a constraint needs when, totals or both");
  const choices = Array.from(toMap(when ?? {}), ([name, values]): Condition => {
    const here = within(data, "when", name);
    const issue = issueNamed(issues, name, here);
    return {
      kind: "oneOf",
      issue,
      entries: [values].flat().flatMap((value) => entriesNamed(issues[issue]!, value, here)),
    };
  });
  const sums = (totals ?? []).map(({ of, min = null, max = null }, i): Condition => {
    const terms = of.map((addend, j) => readAddend(addend, issues, within(data, "totals", i, "of", j)));
    return { kind: "sum", terms, min, max };
  });
  return {
    issue: zero === undefined ? null : issueNamed(issues, zero, within(data, "zero")),
    conditions: [...choices, ...sums],
  };
}
