import type { Start } from "@arena/protocol-schema";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { whole } from "../format.ts";
import { Message } from "../sessions/message.tsx";
import type { Seat } from "../sessions/offers.ts";
import { Card } from "../ui/card.tsx";
import { PartyName } from "../ui/facts.tsx";
import { TextArea } from "../ui/fields.tsx";
import type { SeatClient } from "./use-seat.ts";

interface ChatProps {
  readonly client: SeatClient;
  readonly chat: NonNullable<Start["chat"]>;
  readonly seats: readonly Seat[];
}

const MAX_SHOWN = 200;

/** What has been said, oldest first, and the text that goes with the person's next action. */
export function Chat({ client: { events, finish, draft, setDraft }, chat, seats }: ChatProps): ReactNode {
  const said = events.filter(({ action }) => action.text);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (said.length > 0) list.current!.scrollTop = list.current!.scrollHeight;
  }, [said.length]);
  if (finish && said.length === 0) return null;
  return (
    <Card title="Chat">
      {said.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must take the focus to scroll by keyboard
        <div ref={list} className="turns chat" role="log" aria-label="Messages" tabIndex={0}>
          <ol>
            {said.slice(-MAX_SHOWN).map(({ seat, round, action }, i) => (
              <li key={i}>
                <div className="row spread">
                  <PartyName place={seats[seat]!.place}>
                    <strong>{seats[seat]!.name}</strong>
                  </PartyName>
                  <span className="muted">round {whole(round)}</span>
                </div>
                <Message text={action.text!} />
              </li>
            ))}
          </ol>
        </div>
      )}
      {!finish && (
        <TextArea
          label="Your message"
          hint="It is sent with your next offer or answer."
          maxLength={chat.maxLength}
          value={draft}
          onChange={setDraft}
        />
      )}
    </Card>
  );
}
