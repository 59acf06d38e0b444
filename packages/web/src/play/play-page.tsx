import type { Start } from "@arena/protocol-schema";
import { type ReactNode, useEffect } from "react";
import { useLocation } from "react-router";
import { useApi } from "../api/hooks.ts";
import { OrganiserOnly } from "../app/sign-in.tsx";
import { SessionSetup } from "../setup/session-setup.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Page } from "../ui/page.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";
import { BriefingCard } from "./briefing.tsx";
import { SeatView } from "./seat-view.tsx";
import { Invitations, storedSeats, storeSeats } from "./seats.tsx";
import { LeaveButton } from "./turn-controls.tsx";
import { type SeatClient, useSeat } from "./use-seat.ts";

function ConnectionNotice({ client: { link, refusal, finish } }: { readonly client: SeatClient }): ReactNode {
  if (link === "lost")
    return <Notice tone="warn">The connection was lost. Your seat is kept while this page dials again.</Notice>;
  if (!refusal || finish) return null;
  if (refusal.code !== "replaced")
    return <Notice tone="bad">This link opens no seat. It is incomplete, or its session is over.</Notice>;
  return (
    <Notice tone="warn" action={<Button onClick={() => location.reload()}>Play here</Button>}>
      This seat has been opened in another window.
    </Notice>
  );
}

/** Names the others as the arena does, so not at all where their names are hidden. */
function titleOf({ domain, seats, seat: own }: Start): string {
  const others = seats.flatMap(({ agent }, seat) => (seat !== own && agent) || []);
  return others.length > 0 ? `${domain.name}, with ${others.join(" and ")}` : domain.name;
}

function SeatPage({ secret, run }: { readonly secret: string; readonly run: string | null }): ReactNode {
  const client = useSeat(secret);
  const { start, link } = client;
  useEffect(() => {
    if (run && link === "open") storeSeats(run, { ...storedSeats(run), own: secret });
  }, [run, link, secret]);
  const briefing = useApi("getBriefing", { token: secret }, { enabled: start !== null });
  return (
    <Page
      title={start ? titleOf(start) : "Your seat"}
      summary={start?.protocolInfo && `${start.protocolInfo.title}. ${start.protocolInfo.description}`}
      actions={<LeaveButton client={client} />}
    >
      <ConnectionNotice client={client} />
      <Failure error={briefing.error} />
      {start && briefing.data && <BriefingCard briefing={briefing.data} start={start} />}
      {start && <SeatView client={client} start={start} run={run} />}
      {!start && link !== "closed" && (
        <>
          {run && <Invitations run={run} />}
          <Card>
            <Loading>{link === "open" ? "Waiting for the session to start…" : "Connecting…"}</Loading>
          </Card>
        </>
      )}
    </Page>
  );
}

/** A seat when the address holds its secret, and otherwise the form that sets one up. */
export function PlayPage(): ReactNode {
  const link = new URLSearchParams(useLocation().hash.slice(1));
  const secret = link.get("seat");
  if (secret) return <SeatPage key={secret} secret={secret} run={link.get("run")} />;
  return (
    <OrganiserOnly>
      <SessionSetup purpose="play" />
    </OrganiserOnly>
  );
}
