import type { ExportFormat, PublicationLevel, Run } from "@arena/server/contract/types";
import { Globe, Play, Square } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation, useNavigate } from "react-router";
import { call, saveFile } from "../api/client.ts";
import { useAction, useIsOrganiser } from "../api/hooks.ts";
import { counted, moment } from "../format.ts";
import { useStandingsView } from "../results/standings-view.tsx";
import { Button } from "../ui/button.tsx";

import { ConfirmButton } from "../ui/dialog.tsx";
import { DownloadMenu } from "../ui/download-menu.tsx";
import { Failure, Notice, Warnings } from "../ui/states.tsx";
import { PublishButton } from "./publish-button.tsx";

const FORMATS: Record<ExportFormat, string> = {
  csv: "CSV",
  standings: "Standings as CSV",
  turns: "Turns as CSV",
  jsonl: "JSON Lines",
  genius: "Genius logs",
  html: "HTML report",
};

/** The buttons that act on a run, for a page's head, and what there is to say about the run, for its body. */
export function useRunControls(run: Run): { buttons: ReactNode; notices: ReactNode } {
  const { id, status, sessions } = run;
  const navigate = useNavigate();
  // Warnings come only in the response that started the run, so they are passed in the navigation state.
  const warnings: string[] = useLocation().state?.warnings ?? [];
  const view = useStandingsView();
  const organiser = useIsOrganiser();
  const action = useAction((act: () => Promise<unknown>) => act());
  const button = (label: string, icon: typeof Play, act: () => Promise<unknown>): ReactNode => (
    <Button icon={icon} disabled={action.isPending} onClick={() => action.mutate(act)}>
      {label}
    </Button>
  );
  const publish = (published: boolean, level?: PublicationLevel) => (): Promise<Run> =>
    call("publishRun", { id, body: { published, level } });
  const remove = (): Promise<void> => call("deleteRun", { id }).then(() => navigate(`/${run.kind}s`));
  const ours = organiser && run.origin === "server";
  const running = status === "running";
  const buttons = (
    <>
      {ours && running && button("Stop", Square, () => call("stopRun", { id }))}
      {ours && !running && sessions.played < sessions.total && button("Resume", Play, () => call("resumeRun", { id }))}
      {run.view === "full" && sessions.played > 0 && (
        <DownloadMenu
          label="Download"
          formats={FORMATS}
          save={(format) => saveFile("exportRun", { id, query: { format, ...view } })}
        />
      )}
      {organiser && run.published && button("Unpublish", Globe, publish(false))}
      {organiser && run.publication !== "everything" && (
        <PublishButton
          title="Publish this run?"
          current={run.publication}
          onPublish={(level) => action.mutate(publish(true, level))}
        />
      )}
      {ours && !running && (
        <ConfirmButton title="Delete this run?" verb="Delete" onConfirm={() => action.mutate(remove)}>
          The results of {counted(sessions.played, "session")} will be lost.
        </ConfirmButton>
      )}
    </>
  );
  const waits = run.missing.map(({ agent, forfeitsAt }) =>
    forfeitsAt ? `${agent} (forfeits ${moment(forfeitsAt)})` : agent,
  );
  const notices = (
    <>
      <Failure error={action.error} />
      {run.error && <Notice tone="bad">{run.error}</Notice>}
      <Warnings warnings={warnings} />
      {waits.length > 0 && <Notice tone="warn">Waiting for {waits.join(", ")}.</Notice>}
      {sessions.aborted > 0 && (
        <Notice tone="warn">
          A fault of the host aborted {counted(sessions.aborted, "session")}. They count for nobody, and resuming plays
          them again.
        </Notice>
      )}
      {run.view === "own" && (
        <Notice>You see this run from your own seat. The rest opens when the organiser publishes it.</Notice>
      )}
    </>
  );
  return { buttons, notices };
}
