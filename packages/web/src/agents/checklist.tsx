import type { CheckReport } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Badge, type Tone } from "../ui/states.tsx";
import { Table } from "../ui/table.tsx";

const TONES: Record<string, Tone> = { pass: "good", warn: "warn", fail: "bad" };

const urgency = ({ status }: CheckReport["checks"][number]): number => ["warn", "fail"].indexOf(status);

/** What `arena check` found, with failures first and then warnings. */
export function Checklist({ report }: { readonly report: CheckReport }): ReactNode {
  return (
    <Table
      label="Checks"
      rows={report.checks.toSorted((a, b) => urgency(b) - urgency(a))}
      columns={[
        { title: "Result", cell: ({ status }) => <Badge tone={TONES[status]}>{status}</Badge> },
        {
          title: "Check",
          cell: ({ name, detail }) => (
            <>
              {name}
              {detail && <p className="muted lines">{detail}</p>}
            </>
          ),
        },
      ]}
    />
  );
}

export const AGENT_FILES =
  "Drop a .ts or .js file here, a folder with an agent.json, or the folder of a Genius, GeniusWeb or NegMAS agent.";
export const CHECKING = "Playing test sessions in the sandbox…";
