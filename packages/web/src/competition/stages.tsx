import type { Competition, StagePlan } from "@arena/server/contract/types";
import { Globe, Play } from "lucide-react";
import type { ReactNode } from "react";
import { call, saveFile } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { listed, roughly, whole } from "../format.ts";
import { PublishButton } from "../runs/publish-button.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { DownloadMenu } from "../ui/download-menu.tsx";
import { Facts } from "../ui/facts.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Failure, Notice, Warnings } from "../ui/states.tsx";
import { STAGE_TITLES, StageResults } from "./standings.tsx";

const REFRESH_MS = 3000;

function NextStage({ id, plan }: { readonly id: string; readonly plan: StagePlan }): ReactNode {
  const { stage, problem, teams, sessions, seconds, measured, warnings } = plan;
  const starting = useAction(() => call("startStage", { id, body: { stage } }));
  const start = (
    <Button
      look="primary"
      icon={Play}
      disabled={problem !== null}
      busy={starting.isPending}
      onClick={() => starting.mutate()}
    >
      Start the {stage}
    </Button>
  );
  return (
    <Card title={`Next: the ${stage}`} note="It plays the entries as they are when you start it." actions={start}>
      {problem ? (
        <Notice>It cannot start yet: {problem}.</Notice>
      ) : (
        <>
          <Facts
            look="stats"
            facts={[
              ["Teams", whole(teams.length)],
              ["Sessions", whole(sessions)],
              [measured ? "Time, at the ladder’s pace" : "Time, at a guess", roughly(seconds)],
            ]}
          />
          {stage === "final" && <p className="muted">{listed(teams, 20)}</p>}
        </>
      )}
      <Warnings warnings={warnings} />
      <Failure error={starting.error} />
    </Card>
  );
}

/** The organiser's view of the stages. */
export function Stages({ competition }: { readonly competition: Competition }): ReactNode {
  const { id, stages } = competition;
  const isPlaying = stages.some(({ status }) => status === "running");
  const next = useApi("planStage", { id }, { every: REFRESH_MS, enabled: !isPlaying });
  return (
    <>
      {!isPlaying && (
        <Loaded query={next}>{(plan) => plan && <NextStage key={plan.stage} id={id} plan={plan} />}</Loaded>
      )}
      <StageResults competition={competition} />
    </>
  );
}

/** The buttons that export and publish a competition. */
export function CompetitionButtons({ competition: { id, stages } }: { readonly competition: Competition }): ReactNode {
  const publishing = useAction((level: Competition["stages"][number]["publication"]) =>
    call("publishCompetition", { id, body: { level } }),
  );
  const finished = stages.filter(({ status }) => status === "finished");
  const published = stages.findLast(({ publication }) => publication)?.publication ?? null;
  const formats: Record<string, string> = {
    ...(stages.length > 0 && { standings: "Standings for grading (CSV)" }),
    entries: "Current entries (zip)",
    ...Object.fromEntries(stages.map(({ stage }) => [stage, `${STAGE_TITLES[stage]}’s entries (zip)`])),
  };
  const save = (key: string): Promise<void> => {
    const stage = stages.find((each) => each.stage === key)?.stage;
    return saveFile("exportCompetition", { id, query: { format: key === "standings" ? key : "entries", stage } });
  };
  return (
    <>
      <DownloadMenu label="Download" formats={formats} save={save} />
      {published && (
        <Button icon={Globe} onClick={() => publishing.mutate(null)}>
          Unpublish
        </Button>
      )}
      {finished.length > 0 && (
        <PublishButton
          title={`Publish the ${finished.map(({ stage }) => stage).join(" and the ")}?`}
          current={published}
          onPublish={publishing.mutate}
        />
      )}
      <Failure error={publishing.error} />
    </>
  );
}
