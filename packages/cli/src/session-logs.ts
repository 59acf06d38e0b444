import type { Plan } from "@arena/core/plan/plan";
import { scheduleOf } from "@arena/core/plan/schedule";
import { reportTarget, saveReport } from "@arena/core/reports/save";
import type { SessionRecord } from "@arena/core/session/result";
import type { Command } from "commander";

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
  const { loggedSession } = await import("@arena/core/reports/genius/logged-session");
  const session = loggedSession(plan, scheduleOf(plan).at(record.result.index), record);
  if (csv) await saveReport(csv, (await import("@arena/core/reports/genius/csv")).sessionCsv(session));
  if (xml) await saveReport(xml, [(await import("@arena/core/reports/genius/xml")).sessionXml(session)]);
}
