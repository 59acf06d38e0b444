import type { Check } from "@arena/core/kit/check";
import type { CheckReport } from "../contract/types.ts";

const STATUSES = { passed: "pass", warning: "warn", failed: "fail", skipped: "skip" } as const;

/** Whoever uploads cannot give the server a flag, so a sentence that advises one is dropped. */
function hintForUploader({ message = "", hint = "" }: Check): string {
  const lacking = /No module named '([\w-]+)/.exec(message)?.[1];
  if (lacking)
    return `The server has no module ${lacking}. Put a copy in your folder, do without it, or ask the organiser to install it.`;
  return hint
    .split(/(?<=\.) /)
    .filter((sentence) => !/ --[a-z]/.test(sentence))
    .join(" ");
}

/** A report for whoever uploaded the agent. A failure that several checks meet is told once. */
export function reportOf(checks: readonly Check[]): CheckReport {
  const lines = checks.map((check): CheckReport["checks"][number] => {
    const { name, status, message, frames = [] } = check;
    const first = checks.find((each) => each.message === message && each.status === status)!;
    const isProblem = status === "failed" || status === "warning";
    if (isProblem && first !== check)
      return { name, status: STATUSES[status], detail: `The same as in "${first.name}".` };
    const hint = hintForUploader(check);
    // An agent's "error" message holds the traceback that `message` already quotes.
    const exchange = frames
      .filter(({ text }) => !text.startsWith('{"type":"error"'))
      .map(({ from, text }) => `  ${from}: ${text}`);
    return {
      name,
      status: STATUSES[status],
      detail: [message, ...exchange, hint && `Hint: ${hint}`].filter(Boolean).join("\n"),
    };
  });
  return { passed: checks.every(({ status }) => status !== "failed"), checks: lines };
}

/** One line on why a report failed. The last unindented line of a traceback names the error. */
export function problemIn({ checks }: CheckReport): string | null {
  const failed = checks.find(({ status }) => status === "fail");
  if (!failed) return null;
  const lines = failed.detail.split("\nHint: ")[0]!.split("\n");
  const error = lines.findLast((line) => /^(?=\S).*(Error|Exception)\b|\[ERROR\]/.test(line)) ?? lines[0]!;
  return `${failed.name}: ${error.trim()}`.slice(0, 200);
}
