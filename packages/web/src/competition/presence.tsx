import type { Competitor } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { counted, moment } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { CopyField } from "../ui/copy.tsx";
import { Badge } from "../ui/states.tsx";

export const PRESENCE_MS = 2000;

export const MODES: Record<Competitor["mode"], string> = {
  any: "Connects or uploads",
  remote: "Connects only",
  upload: "Uploads only",
};

export const joinCommand = (token: string): string => `arena join ${location.origin} --token ${token} AGENT`;

export function Presence({ competitor }: { readonly competitor: Competitor }): ReactNode {
  const { revoked, connections, playing, lastSeenAt } = competitor;
  if (revoked) return <Badge tone="bad">revoked</Badge>;
  const connected = connections > 0;
  const detail = connected
    ? `${counted(connections, "connection")}, ${playing} playing`
    : lastSeenAt && `last seen ${moment(lastSeenAt)}`;
  return (
    <span className="row">
      <Badge tone={connected ? "good" : undefined}>{connected ? "connected" : "not connected"}</Badge>
      <span className="muted small">{detail}</span>
    </span>
  );
}

export function ConnectCard(): ReactNode {
  return (
    <Card
      title="Connect your agent"
      note="It runs on your machine, and must stay connected while your sessions are played."
    >
      <CopyField label="Command" text={joinCommand("TOKEN")} />
    </Card>
  );
}
