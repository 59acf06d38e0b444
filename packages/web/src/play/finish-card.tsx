import type { Finish, Start } from "@arena/protocol-schema";
import type { ReactNode } from "react";
import { useIsOrganiser } from "../api/hooks.ts";
import { counted, figure } from "../format.ts";
import { runPath } from "../runs/run-list.tsx";
import type { Seat } from "../sessions/offers.ts";
import { LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { BidFacts, type Fact, Facts } from "../ui/facts.tsx";
import { Notice } from "../ui/states.tsx";
import { ENDINGS, VIOLATIONS } from "../words.ts";

interface FinishCardProps {
  readonly start: Start;
  readonly finish: Finish;
  readonly seats: readonly Seat[];
  readonly run: string | null;
}

export function FinishCard({ start, finish, seats, run }: FinishCardProps): ReactNode {
  const { ending, agreement, violation, rounds, utility, score, bother } = finish;
  const organiser = useIsOrganiser();
  const facts: Fact[] = [];
  if (ending !== "aborted" && score !== null) facts.push(["Your score", figure(score)]);
  if (ending !== "aborted" && utility !== null)
    facts.push([start.scoring ? "Your utility" : "Before discount", figure(utility)]);
  if (bother > 0) facts.push(["Cost of your questions", figure(bother)]);
  return (
    <Card
      title={ending === "aborted" ? "The session was stopped, and counts for nobody" : ENDINGS[ending].title}
      note={`After ${counted(rounds, "round")}`}
    >
      {violation && (
        <Notice tone="bad">
          {seats[violation.seat]!.name} {VIOLATIONS[violation.kind]}
        </Notice>
      )}
      {facts.length > 0 && <Facts look="stats" facts={facts} />}
      {start.profile?.kind === "uncertain" && (
        <p className="muted">Under uncertainty a party is not told its true utility.</p>
      )}
      {agreement && <BidFacts domain={start.domain} bid={agreement} />}
      {organiser && run && (
        <div className="row">
          <LinkButton look="primary" to={runPath(run)}>
            See both sides in the replay
          </LinkButton>
          <LinkButton to="/play">Play again</LinkButton>
        </div>
      )}
    </Card>
  );
}
