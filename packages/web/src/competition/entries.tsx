import type { Entry } from "@arena/server/contract/types";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Checklist } from "../agents/checklist.tsx";
import { moment } from "../format.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Empty } from "../ui/states.tsx";

function Versions({ entries }: { readonly entries: readonly Entry[] }): ReactNode {
  if (entries.length === 0) return <Empty title="Nothing has been submitted" />;
  const newestFirst = entries.toSorted((a, b) => b.version - a.version);
  const current = newestFirst.find(({ report }) => report.passed);
  return newestFirst.map((entry, i) => (
    <details key={entry.version} open={i === 0}>
      <summary>
        Version {entry.version}, {moment(entry.submittedAt)}{" "}
        <Badge tone={entry.report.passed ? "good" : "bad"}>
          {entry === current ? "the entry" : entry.report.passed ? "passed" : "failed"}
        </Badge>
      </summary>
      <Checklist report={entry.report} />
    </details>
  ));
}

export function Entries({ query }: { readonly query: UseQueryResult<Entry[]> }): ReactNode {
  return <Loaded query={query}>{(entries) => <Versions entries={entries} />}</Loaded>;
}
