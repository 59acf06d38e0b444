import { grouped } from "@arena/text/wording";
import type * as z from "zod";
import { quote, quoteAll } from "./messages.ts";
import { whyNoNumber } from "./numbers.ts";
import type { Path } from "./yaml.ts";

/** What is wrong with plain data, and where in it. */
interface Problem {
  readonly path: Path;
  readonly message: string;
}

type SchemaIssue = z.core.$ZodIssue;

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "a mapping",
  record: "a mapping",
};

/** As in `profiles[0].name`. */
export function pathText(path: Path): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^[a-z_$][\w$]{0,60}$/i.test(String(step)) ? `.${String(step)}` : `[${quote(String(step))}]`;
  });
  return steps.join("").replace(/^\./, "");
}

function describeSize(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  const [limit, included, excluded] =
    issue.code === "too_big" ? [issue.maximum, "at most", "below"] : [issue.minimum, "at least", "above"];
  const bound = `${issue.inclusive === false ? excluded : included} ${grouped(Number(limit))}`;
  if (issue.origin !== "array" && issue.origin !== "string") return `must be ${bound}, not ${quote(issue.input)}`;
  if (issue.code === "too_small" && limit === 1) return "must not be empty";
  return `must have ${bound} ${issue.origin === "array" ? "items" : "characters"}`;
}

function describe(issue: SchemaIssue): string {
  const { input } = issue;
  switch (issue.code) {
    case "invalid_type": {
      const expected = TYPE_NAMES[issue.expected] ?? issue.expected;
      if (input === undefined) return `is missing; give ${expected}`;
      if (issue.expected === "number" && typeof input === "string") return whyNoNumber(input);
      return `must be ${expected}, not ${input === null ? "empty" : quote(input)}`;
    }
    case "invalid_value": {
      const choices = `${issue.values.length > 1 ? "one of " : ""}${quoteAll(issue.values)}`;
      return input === undefined ? `is missing; give ${choices}` : `must be ${choices}, not ${quote(input)}`;
    }
    case "invalid_union":
      return "options" in issue && issue.options ? `must be one of ${quoteAll(issue.options)}` : "is not valid";
    case "too_big":
    case "too_small":
      return describeSize(issue);
    default:
      return issue.code === "custom" ? issue.message : `is not valid: ${issue.message}`;
  }
}

/** How badly the data fits one branch of a union. The wrong type, or a missing field, outweighs any wrong part. */
function mismatchRank(issues: readonly SchemaIssue[]): number {
  if (issues.some(({ code, path }) => path.length === 0 && (code === "invalid_type" || code === "invalid_union")))
    return 2;
  return issues.some(({ input }) => input === undefined) ? 1 : 0;
}

/** The most useful of zod's issues, worded to follow the field's name. Parse with `reportInput: true`. */
export function schemaProblem(issues: readonly SchemaIssue[]): Problem {
  // A misspelt field also shows as a missing one, and the misspelling is what to fix.
  const issue = issues.find((each) => each.code === "unrecognized_keys") ?? issues[0]!;
  if (issue.code === "unrecognized_keys") {
    const remedy = issue.message.startsWith("Unrecognized") ? "check its spelling" : issue.message;
    return { path: [...issue.path, issue.keys[0]!], message: `is not a known field; ${remedy}` };
  }
  if (issue.code !== "invalid_union" || issue.errors.length === 0)
    return { path: issue.path, message: describe(issue) };
  const closest = schemaProblem(issue.errors.reduce((a, b) => (mismatchRank(b) < mismatchRank(a) ? b : a)));
  return { path: [...issue.path, ...closest.path], message: closest.message };
}
