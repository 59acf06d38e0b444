import type { Aggregate, Bound, Box, Issue, Value } from "@arena/domain";
import { type DataFile, within } from "../data.ts";
import { toMap } from "../fields.ts";
import { LIMITS } from "../limits.ts";
import { quote } from "../messages.ts";
import { entriesNamed, issueNamed, refuseAt } from "./names.ts";
import type { NativeTerm } from "./schema.ts";

const KINDS = ["inside", "outside", "sum", "min", "max"] as const;

function readBound(issues: readonly Issue[], name: string, given: Value | Value[], data: DataFile): Bound {
  const issue = issueNamed(issues, name, data);
  const ends = Array.isArray(given) ? given : [given, given];
  if (ends.length !== 2) refuseAt(data, `give issue ${quote(name)} one value, or [first, last]`);
  const min = entriesNamed(issues[issue]!, ends[0]!, data)[0]!;
  const max = entriesNamed(issues[issue]!, ends[1]!, data).at(-1)!;
  if (min > max) refuseAt(data, `${quote(ends[0])} comes after ${quote(ends[1])} in issue ${quote(name)}; swap them`);
  return { issue, min, max };
}

function readTerm(term: NativeTerm, issues: readonly Issue[], data: DataFile, depth: number): Box | Aggregate {
  const [kind, other] = KINDS.filter((each) => term[each] !== undefined);
  if (!kind || other) refuseAt(data, `a term needs exactly one of ${KINDS.join(", ")}`);
  if (kind === "inside" || kind === "outside") {
    if (term.utility === undefined || term.weight !== undefined)
      refuseAt(data, `a term with ${kind} takes a utility and no weight`);
    const bounds = Array.from(toMap(term[kind]!), ([name, ends]) =>
      readBound(issues, name, ends, within(data, kind, name)),
    );
    return { kind, utility: term.utility, bounds };
  }
  if (term.utility !== undefined) refuseAt(data, `a term with ${kind} takes a weight, not a utility`);
  if (depth > LIMITS.formulaDepth) refuseAt(data, `the formula nests past the limit of ${LIMITS.formulaDepth} levels`);
  const terms = term[kind]!.map((each, i) => readTerm(each, issues, within(data, kind, i), depth + 1));
  return { kind, weight: term.weight ?? 1, terms };
}

export function readFormula(formula: NativeTerm, issues: readonly Issue[], data: DataFile): Aggregate {
  const term = readTerm(formula, issues, data, 1);
  return "terms" in term ? term : { kind: "sum", weight: 1, terms: [term] };
}
