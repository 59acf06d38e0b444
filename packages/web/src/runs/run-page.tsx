import type { Run } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { useParams } from "react-router";
import { ApiError } from "../api/client.ts";
import { useIdentity } from "../api/hooks.ts";
import { useRun } from "../api/use-run.ts";
import { NotFound } from "../app/error-pages.tsx";
import { SignIn } from "../app/sign-in.tsx";
import { seatPath, storedSeats } from "../play/seats.tsx";
import { SessionPage } from "../sessions/session-page.tsx";
import { LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Empty } from "../ui/states.tsx";
import { useRunControls } from "./run-controls.tsx";
import { TournamentPage } from "./tournament-page.tsx";

function WhilePlaying({ run, secret }: { readonly run: Run; readonly secret: string }): ReactNode {
  const { buttons, notices } = useRunControls(run);
  const back = (
    <LinkButton look="primary" to={seatPath(secret, run.id)}>
      Back to your seat
    </LinkButton>
  );
  return (
    <Page title={run.name} actions={buttons}>
      {notices}
      <Card>
        <Empty title="You are playing in this session" action={back}>
          The replay shows everybody’s utilities, so it opens when the session is over.
        </Empty>
      </Card>
    </Page>
  );
}

function RunView({ run }: { readonly run: Run }): ReactNode {
  const { index, tab } = useParams();
  const { own } = storedSeats(run.id);
  if (own && run.status === "running") return <WhilePlaying run={run} secret={own} />;
  if (index === undefined && run.kind === "tournament") return <TournamentPage key={run.id} run={run} tab={tab} />;
  if (run.view === "standings" && run.own.length === 0) return <TournamentPage key={run.id} run={run} />;
  if (!/^\d+$/.test(index ?? "0")) return <NotFound />;
  return <SessionPage key={`${run.id} ${index}`} run={run} index={Number(index ?? 0)} />;
}

export function RunPage(): ReactNode {
  const query = useRun(useParams().id!);
  const identity = useIdentity();
  const loaded = <Loaded query={query}>{(run) => <RunView run={run} />}</Loaded>;
  if (query.data || !query.error) return loaded;
  const needsToken = !identity && query.error instanceof ApiError && query.error.status === 401;
  return (
    <div className="narrow">
      <Page title="This run cannot be opened" parent={{ to: "/", label: "All runs" }}>
        {needsToken ? <p>No published run has this address. Sign in to see one that is not published.</p> : loaded}
        {!identity && <SignIn />}
      </Page>
    </div>
  );
}
