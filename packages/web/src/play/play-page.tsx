import { type ReactNode, useEffect } from "react";
import { useLocation } from "react-router";
import { OrganiserOnly } from "../app/sign-in.tsx";
import { SessionSetup } from "../setup/session-setup.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Page } from "../ui/page.tsx";
import { Loading, Notice } from "../ui/states.tsx";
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

function SeatPage({ secret, run }: { readonly secret: string; readonly run: string | null }): ReactNode {
  const client = useSeat(secret);
  const { start, link } = client;
  useEffect(() => {
    if (run && link === "open") storeSeats(run, { ...storedSeats(run), own: secret });
  }, [run, link, secret]);
  const others = start?.seats.filter((_, seat) => seat !== start.seat).map(({ agent }) => agent);
  return (
    <Page
      title={start ? `${start.domain.name}, with ${others!.join(" and ")}` : "Your seat"}
      summary={start?.protocolInfo && `${start.protocolInfo.title}. ${start.protocolInfo.description}`}
      actions={<LeaveButton client={client} />}
    >
      <ConnectionNotice client={client} />
      {start && <SeatView client={client} start={start} run={run} />}
      {!start && link !== "closed" && (
        <>
          {run && <Invitations run={run} />}
          <Card>
            <Loading>{link === "open" ? "Waiting for the others to take their seats…" : "Connecting…"}</Loading>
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
      <SessionSetup playing />
    </OrganiserOnly>
  );
}
