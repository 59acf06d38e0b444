import type { Entry } from "@arena/server/contract/types";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { AGENT_FILES, CHECKING, Checklist } from "../agents/checklist.tsx";
import { call } from "../api/client.ts";
import { useApi } from "../api/hooks.ts";
import { useAgentUpload } from "../api/use-upload.ts";
import { moment } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { FileDrop } from "../ui/file-drop.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Empty, Failure, Loading, Notice } from "../ui/states.tsx";

const CHECKING_MS = 1500;
/** A team-mate may submit, and an entry may be checked again. */
export const SUBMISSIONS_MS = 5000;

function Versions({ entries }: { readonly entries: readonly Entry[] }): ReactNode {
  if (entries.length === 0) return <Empty title="Nothing has been submitted" />;
  const newestFirst = entries.toSorted((a, b) => b.version - a.version);
  const current = newestFirst.find(({ report }) => report.passed);
  return newestFirst.map((entry, i) => {
    const { version, submittedAt, report, checking, hash } = entry;
    const recheck = entry === current ? entry.recheck : null;
    return (
      <details key={version} open={i === 0 || recheck !== null}>
        <summary>
          Version {version}, {moment(submittedAt)}{" "}
          <Badge tone={checking ? "info" : recheck ? "warn" : report.passed ? "good" : "bad"}>
            {checking ? "being checked" : entry === current ? "the entry" : report.passed ? "passed" : "failed"}
          </Badge>
        </summary>
        {recheck && <Notice tone="warn">The rules or scenarios have changed since it passed, and it fails now.</Notice>}
        {checking ? (
          <Loading>{CHECKING} It was received in time, and you may close this page.</Loading>
        ) : (
          <Checklist report={recheck ?? report} />
        )}
        {hash && <p className="muted small">Hash of its files: {hash.slice(0, 12)}</p>}
      </details>
    );
  });
}

export function Entries({ query }: { readonly query: UseQueryResult<Entry[]> }): ReactNode {
  return <Loaded query={query}>{(entries) => <Versions entries={entries} />}</Loaded>;
}

/** Where a competitor uploads its agent. `closed` says why it cannot. */
export function SubmissionsCard({ closed = null }: { readonly closed?: string | null }): ReactNode {
  const submitting = useAgentUpload((files) => call("submitEntry", { query: { wait: "false" }, body: { files } }));
  const checking = useApi("listEntries").data?.some((entry) => entry.checking) ?? false;
  const entries = useApi("listEntries", {}, { every: checking ? CHECKING_MS : SUBMISSIONS_MS });
  return (
    <Card title="Submit your agent" note="The latest version that passes the checks is your entry.">
      {closed ? (
        <Notice>You cannot submit now: {closed}.</Notice>
      ) : (
        <FileDrop folders busy={submitting.isPending || checking} onFiles={submitting.mutate}>
          {AGENT_FILES}
        </FileDrop>
      )}
      <Failure error={submitting.error} />
      <Entries query={entries} />
    </Card>
  );
}
