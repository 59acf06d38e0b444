import type { ReactNode } from "react";
import { AGENT_FILES, CHECKING } from "../agents/checklist.tsx";
import { call } from "../api/client.ts";
import { useApi, useIdentity } from "../api/hooks.ts";
import { useUpload } from "../api/use-upload.ts";
import { RunList } from "../runs/run-list.tsx";
import { Card } from "../ui/card.tsx";
import { CopyField } from "../ui/copy.tsx";
import { FileDrop } from "../ui/file-drop.tsx";
import { Page } from "../ui/page.tsx";
import { Failure, Loading } from "../ui/states.tsx";
import { Entries } from "./entries.tsx";
import { joinCommand, PRESENCE_MS, Presence } from "./presence.tsx";

function Submissions(): ReactNode {
  const submitting = useUpload((files) => call("submitEntry", { body: { files } }));
  const entries = useApi("listEntries");
  return (
    <Card title="Submit your agent" note="The latest version that passes the checks is your entry.">
      <FileDrop folders busy={submitting.isPending} onFiles={submitting.mutate}>
        {AGENT_FILES}
      </FileDrop>
      <Failure error={submitting.error} />
      {submitting.isPending ? <Loading>{CHECKING}</Loading> : <Entries query={entries} />}
    </Card>
  );
}

/** What a competitor sees on signing in. */
export function CompetitorHome(): ReactNode {
  const signedIn = useIdentity()!.competitor!;
  const me = useApi("me", {}, { every: PRESENCE_MS });
  const competitor = me.data?.competitor ?? signedIn;
  return (
    <Page title={competitor.name} summary={<Presence competitor={competitor} />}>
      <Failure error={me.error} />
      <RunList
        route="listRuns"
        title="Your runs"
        size={10}
        empty="A run is listed here once the organiser has started it with you in it."
      />
      {competitor.mode !== "upload" && (
        <Card
          title="Connect your agent"
          note="It runs on your machine, and must stay connected while your sessions are played."
        >
          <CopyField label="Command" text={joinCommand("TOKEN")} />
        </Card>
      )}
      {competitor.mode !== "remote" && <Submissions />}
    </Page>
  );
}
