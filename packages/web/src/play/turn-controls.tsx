import type { Bid, Domain } from "@arena/domain";
import type { Action, ActionType } from "@arena/protocol-schema";
import { Check, Pencil } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { duration, figure } from "../format.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { ConfirmButton } from "../ui/dialog.tsx";
import { BidFacts, type Fact, Facts } from "../ui/facts.tsx";
import { Empty } from "../ui/states.tsx";
import type { SeatClient } from "./use-seat.ts";

const ANSWERS: Partial<Record<ActionType, [label: string, action: Action][]>> = {
  accept: [["Accept", { type: "accept" }]],
  reject: [["Reject", { type: "reject" }]],
  feedback: [
    ["Better", { type: "feedback", value: "better" }],
    ["The same", { type: "feedback", value: "same" }],
    ["Worse", { type: "feedback", value: "worse" }],
  ],
  announce: [
    ["Announce it accepted", { type: "announce", accepted: true }],
    ["Announce it rejected", { type: "announce", accepted: false }],
  ],
};

export function Countdown({ until }: { readonly until: number }): ReactNode {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick((ticks) => ticks + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return duration(Math.max(Math.floor((until - performance.now()) / 1000), 0));
}

interface OfferProps {
  readonly client: SeatClient;
  readonly domain: Domain;
  /** The utility of a bid and what it is called, or null for a mediator. */
  readonly worth: { readonly label: string; readonly of: (bid: Bid) => number } | null;
  /** The opponents' utilities of a bid, where the rules reveal them. */
  readonly revealed: (bid: Bid) => Fact[];
  readonly onCopy: (bid: Bid) => void;
}

/** The offer that awaits the person's answer, with the answers that the protocol allows. */
export function OfferOnTable({
  client: { turn, act, asked, events },
  domain,
  worth,
  revealed,
  onCopy,
}: OfferProps): ReactNode {
  const offer = turn?.offer;
  if (!turn || !offer) {
    return (
      <Card title="Offer on the table">
        <Empty title={turn ? "None: it is for you to offer" : "Waiting for the others"} />
      </Card>
    );
  }
  const answers = turn.allowed.flatMap((type) => ANSWERS[type] ?? []);
  const earlier = events.flatMap(({ action }) => (action.type === "offer" ? [action.bid] : [])).at(-2);
  const compared = turn.allowed.includes("feedback") && earlier;
  return (
    <Card
      title="Offer on the table"
      note={
        turn.allowed.includes("feedback") &&
        "Say how it compares with the one before. Calling it worse keeps it from standing."
      }
    >
      {worth && (
        <Facts
          look="stats"
          facts={[
            [worth.label, figure(worth.of(offer))],
            ...revealed(offer),
            ...(compared ? [["The one before", figure(worth.of(earlier))] as const] : []),
          ]}
        />
      )}
      <BidFacts domain={domain} bid={offer} />
      <div className="row">
        {answers.map(([label, action]) => (
          <Button
            key={label}
            disabled={asked !== null}
            {...(action.type === "accept" && { look: "primary", icon: Check })}
            // The second click of a double click would answer the next offer, unseen.
            onClick={({ detail }) => detail < 2 && act(action)}
          >
            {label}
          </Button>
        ))}
        {turn.allowed.includes("offer") && (
          <Button icon={Pencil} onClick={() => onCopy(offer)}>
            Counter from this
          </Button>
        )}
      </div>
    </Card>
  );
}

export function LeaveButton({ client: { turn, act } }: { readonly client: SeatClient }): ReactNode {
  return (
    turn?.allowed.includes("end") && (
      <ConfirmButton title="Leave the negotiation?" verb="Leave" onConfirm={() => act({ type: "end" })}>
        It ends at once, with no agreement.
      </ConfirmButton>
    )
  );
}
