import type { Domain } from "@arena/domain";
import type { TurnView } from "@arena/server/contract/types";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { bidText, figure, whole } from "../format.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { PartyName } from "../ui/facts.tsx";
import { Badge, Empty } from "../ui/states.tsx";
import { actionText } from "../words.ts";
import { Message } from "./message.tsx";
import type { Seat } from "./offers.ts";

interface TurnListProps {
  readonly domain: Domain;
  readonly seats: readonly Seat[];
  readonly turns: readonly TurnView[];
  /** How many of the turns have happened. */
  readonly count: number;
  /** Adds a button under each offer. */
  readonly action?: (turn: TurnView) => ReactNode;
}

const BATCH = 40;

/** The latest turns, newest first. */
export function TurnList({ domain, seats, turns, count, action }: TurnListProps): ReactNode {
  const [most, setMost] = useState(BATCH);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (count > 0) list.current!.scrollTop = 0;
  }, [count]);
  const latest = Array.from({ length: Math.min(count, most) }, (_, back) => turns[count - 1 - back]!);
  return (
    <Card title="Turns" note="Newest first, with each bid’s utility">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must take the focus to scroll by keyboard */}
      <div ref={list} className="turns" tabIndex={0}>
        {count === 0 && <Empty title="No turns yet" />}
        <ol>
          {latest.map((turn, back) => (
            <li key={back}>
              <div className="row spread">
                <PartyName place={seats[turn.seat]!.place}>
                  <span>
                    <strong>{seats[turn.seat]!.name}</strong> {actionText(turn.action)}
                  </span>
                </PartyName>
                <span className="muted">round {whole(turn.round)}</span>
              </div>
              {turn.bid && <div className="muted">{bidText(domain, turn.bid)}</div>}
              {turn.action.text && <Message text={turn.action.text} />}
              {turn.standing && (
                <div>
                  <Badge tone="good">Now stands</Badge>{" "}
                  {String(turn.standing) !== String(turn.bid) && bidText(domain, turn.standing)}
                </div>
              )}
              <div className="row loose number">
                {turn.utilities?.map(
                  (utility, seat) =>
                    utility !== null && (
                      <PartyName key={seat} place={seats[seat]!.place}>
                        <span className="unseen">for {seats[seat]!.name} </span>
                        {figure(utility)}
                      </PartyName>
                    ),
                )}
                {turn.action.type === "offer" && action?.(turn)}
              </div>
            </li>
          ))}
        </ol>
        {count > most && (
          <Button look="quiet" onClick={() => setMost(most + 5 * BATCH)}>
            Show earlier turns
          </Button>
        )}
      </div>
    </Card>
  );
}
