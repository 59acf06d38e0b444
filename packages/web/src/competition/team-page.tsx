import type { Competition, Competitor } from "@arena/server/contract/types";
import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { saveFile } from "../api/client.ts";
import { useApi } from "../api/hooks.ts";
import { counted, listed } from "../format.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { type Fact, Facts } from "../ui/facts.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Failure } from "../ui/states.tsx";
import { Scroller } from "../ui/table.tsx";
import { TimeLeft } from "./deadline.tsx";
import { SubmissionsCard } from "./entries.tsx";
import { LadderCard, PracticeSessions } from "./ladder.tsx";
import { ConnectCard } from "./presence.tsx";
import { EntryStatus } from "./roster.tsx";
import { StageResults } from "./standings.tsx";

export const COMPETITION_MS = 3000;

const STARTERS = { python: "Python", ts: "TypeScript", java: "Java" };

export function RulesSummary({
  competition: { rules, finalists, houseAgents },
}: {
  readonly competition: Competition;
}): ReactNode {
  const more: Fact[] = [
    ["Final", finalists > 0 ? `The best ${finalists} of the qualifier` : "None"],
    ["House agents", houseAgents.join(", ") || "None"],
  ];
  return (
    <Card title="Rules">
      <Facts facts={[...rules, ...more]} />
    </Card>
  );
}

function Downloads({ competition: { id, practice } }: { readonly competition: Competition }): ReactNode {
  const saving = useMutation({ mutationFn: (save: () => Promise<void>) => save() });
  const button = (label: string, save: () => Promise<void>): ReactNode => (
    <Button key={label} icon={Download} disabled={saving.isPending} onClick={() => saving.mutate(save)}>
      {label}
    </Button>
  );
  return (
    <Card
      title="Get started"
      note="Each starter kit is an agent that already plays, with its manual. Unpack one, change it, and submit its folder."
    >
      <div className="row">
        {Object.entries(STARTERS).map(([language, label]) =>
          button(label, () => saveFile("exportStarter", { id: language })),
        )}
      </div>
      {practice.length > 0 && (
        <>
          <p className="muted small">
            The ladder plays {listed(practice, 5)}. The stages play other scenarios, which are secret.
          </p>
          <div className="row">{button("Practice scenarios", () => saveFile("exportPractice", { id }))}</div>
        </>
      )}
      <Failure error={saving.error} />
    </Card>
  );
}

function Libraries(): ReactNode {
  return (
    <Card title="On the server" note="Your agent can use these. Put anything else in its folder.">
      <Loaded query={useApi("listLibraries")}>
        {({ node, python, packages, java, genius }) => {
          const names = Object.keys(packages).map((name) => name.toLowerCase());
          const frameworks = [
            ...(genius ? ["Genius"] : []),
            ...["GeniusWeb", "NegMAS"].filter((each) => names.includes(each.toLowerCase())),
          ];
          const sorted = Object.entries(packages).sort(([a], [b]) => a.localeCompare(b));
          return (
            <>
              <Facts
                facts={[
                  ["Node", node],
                  ["Python", python ?? "None that can run an agent"],
                  ["Java", java ? "Installed" : "None"],
                  ["Frameworks", frameworks.join(", ") || "None"],
                ]}
              />
              {sorted.length > 0 && (
                <details>
                  <summary>{counted(sorted.length, "Python package")}</summary>
                  <Scroller className="output">
                    <Facts facts={sorted} />
                  </Scroller>
                </details>
              )}
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

/** All that a team needs in order to take part in the competition `id`. */
export function TeamPage({ id, team }: { readonly id: string; readonly team: Competitor }): ReactNode {
  return (
    <Loaded query={useApi("getCompetition", { id }, { every: COMPETITION_MS })}>
      {(competition) => {
        const { name, description, deadline, entriesClosed, practice } = competition;
        const summary = (
          <>
            <strong>{team.name}</strong>
            <EntryStatus team={team} />
            {deadline && (!entriesClosed || Date.parse(deadline) < Date.now()) && (
              <span>
                <TimeLeft deadline={deadline} />
              </span>
            )}
          </>
        );
        return (
          <Page title={name} summary={summary}>
            {description && <p className="prose">{description}</p>}
            <StageResults competition={competition} />
            <div className="columns with-aside team">
              <div className="stack">
                {team.mode !== "remote" && <SubmissionsCard closed={entriesClosed} />}
                {team.mode !== "upload" && <ConnectCard />}
                {practice.length > 0 && team.entry !== null && <PracticeSessions id={id} />}
                {practice.length > 0 && <LadderCard id={id} />}
              </div>
              <div className="stack">
                <Downloads competition={competition} />
                <RulesSummary competition={competition} />
                <Libraries />
              </div>
            </div>
          </Page>
        );
      }}
    </Loaded>
  );
}
