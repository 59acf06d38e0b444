import type { CheckReport } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Badge, type Tone } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";

const TONES: Record<string, Tone> = { pass: "good", warn: "warn", fail: "bad" };

const urgency = ({ status }: CheckReport["checks"][number]): number => ["warn", "fail"].indexOf(status);

/** A failure's text may be a traceback, so it keeps its lines and columns. The hint after it is prose. */
function Detail({ status, detail }: CheckReport["checks"][number]): ReactNode {
  const at = detail.lastIndexOf("\nHint: ");
  const text = at < 0 ? detail : detail.slice(0, at);
  return (
    <>
      {text && (status === "fail" ? <pre>{text}</pre> : <p className="muted lines">{text}</p>)}
      {at >= 0 && <p>{detail.slice(at + 1)}</p>}
    </>
  );
}

/** What the checks found, with failures first and then warnings. */
export function Checklist({ report }: { readonly report: CheckReport }): ReactNode {
  return (
    <Table
      label="Checks"
      rows={report.checks.toSorted((a, b) => urgency(b) - urgency(a))}
      columns={[
        { title: "Result", cell: ({ status }) => <Badge tone={TONES[status]}>{status}</Badge> },
        {
          title: "Check",
          cell: (check) => (
            <div className="check-detail">
              {check.name}
              <Detail {...check} />
            </div>
          ),
        },
      ]}
    />
  );
}

export const AGENT_FILES = "Drop a folder, a zip, or one .ts, .js or .py file here.";
export const CHECKING = "Playing test sessions in the sandbox…";
