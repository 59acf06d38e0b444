import type { Start } from "@arena/protocol-schema";
import type { Briefing } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Card } from "../ui/card.tsx";

const SCORING: Record<string, string> = {
  advantage: "Your score is your gain over your reservation value, as a share of the most that you could gain.",
  concealment:
    "Your score is your gain over your reservation value. The other side also scores for guessing your preferences.",
};

/** The scenario's story, and who the person is in it. */
export function BriefingCard({ briefing, start }: { readonly briefing: Briefing; readonly start: Start }): ReactNode {
  const { story, role, instructions } = briefing;
  return (
    <Card title={`Your role: ${role ?? "mediator"}`}>
      {story && <p className="prose">{story}</p>}
      {instructions && <p className="prose">{instructions}</p>}
      {start.profile && start.scoring && <p className="muted">{SCORING[start.scoring]}</p>}
    </Card>
  );
}
