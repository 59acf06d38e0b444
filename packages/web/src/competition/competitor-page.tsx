import type { ReactNode } from "react";
import { useParams } from "react-router";
import { useApi } from "../api/hooks.ts";
import { Card } from "../ui/card.tsx";
import { Page } from "../ui/page.tsx";
import { Entries } from "./entries.tsx";
import { PRESENCE_MS, Presence } from "./presence.tsx";

/** One competitor, for the organiser. */
export function CompetitorPage(): ReactNode {
  const id = useParams().id!;
  const competitor = useApi("listCompetitors", {}, { every: PRESENCE_MS }).data?.find((each) => each.id === id);
  return (
    <Page
      title={competitor?.name ?? "Competitor"}
      parent={{ to: "/competitors", label: "Competitors" }}
      summary={competitor && <Presence competitor={competitor} />}
    >
      <Card title="Submissions" note="The latest that passed is the entry.">
        <Entries query={useApi("listEntriesOf", { id })} />
      </Card>
    </Page>
  );
}
