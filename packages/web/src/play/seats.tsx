import type { SeatInvitation } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { readStored, writeStored } from "../storage.ts";
import { Card } from "../ui/card.tsx";
import { CopyField } from "../ui/copy.tsx";

/** The server gives out a seat's secret only once, so the browser that started the session keeps it. */
interface StoredSeats {
  /** The secret of the seat that this browser plays. */
  readonly own?: string;
  readonly invitations: readonly SeatInvitation[];
}

export function storedSeats(run: string): StoredSeats {
  return readStored<StoredSeats>("localStorage", `seats.${run}`) ?? { invitations: [] };
}

export function storeSeats(run: string, seats: StoredSeats): void {
  writeStored("localStorage", `seats.${run}`, seats.own || seats.invitations.length > 0 ? seats : null);
}

/** The secret is in the fragment, which no server or proxy is sent. */
export const seatPath = (seat: string, run: string): string => `/play#${new URLSearchParams({ seat, run })}`;

export function Invitations({ run }: { readonly run: string }): ReactNode {
  const held = storedSeats(run);
  const invitations = held.invitations.filter(({ secret }) => secret !== held.own);
  return (
    invitations.length > 0 && (
      <Card
        title="Invitations"
        note="Whoever opens a link takes that seat. The session starts when everybody is there."
      >
        {invitations.map(({ seat, agent, secret }) => (
          <CopyField
            key={seat}
            label={`Link for ${agent}, seat ${seat}`}
            text={location.origin + seatPath(secret, run)}
          />
        ))}
      </Card>
    )
  );
}
