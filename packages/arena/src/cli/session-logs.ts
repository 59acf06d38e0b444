import type { Command } from "commander";
import { reportTarget, saveReport } from "../reports/save.ts";
import type { SessionRecord } from "../session/result.ts";
import type { Plan } from "../tournament/plan.ts";
import { scheduleOf } from "../tournament/schedule.ts";

export interface SessionLogFlags {
  readonly csv?: string;
  readonly xml?: string;
}

/** A bad name is refused before anything is played. */
function checked(path: string): string {
  reportTarget(path);
  return path;
}

export function addSessionLogFlags(command: Command): Command {
  return command
    .option("--csv <file>", "write the turns as Genius's session CSV", checked)
    .option("--xml <file>", "write the outcome as Genius's session XML", checked);
}

export async function writeSessionLogs(
  plan: Plan,
  record: Pick<SessionRecord, "result" | "timing" | "trace">,
  { csv, xml }: SessionLogFlags,
): Promise<void> {
  if ((!csv && !xml) || record.result.ending === "aborted") return;
  const { outcomeOf } = await import("../reports/genius/outcome.ts");
  const outcome = outcomeOf(plan, scheduleOf(plan).at(record.result.index), record);
  if (csv) await saveReport(csv, (await import("../reports/genius/csv.ts")).sessionCsv(outcome));
  if (xml) await saveReport(xml, [(await import("../reports/genius/xml.ts")).sessionXml(outcome)]);
}
