import type { Competitor } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { useParams } from "react-router";
import { useApi } from "../api/hooks.ts";
import { NotFound } from "../app/error-pages.tsx";
import { Card } from "../ui/card.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Entries } from "./entries.tsx";
import { MODES, PRESENCE_MS, Presence } from "./presence.tsx";

const SUBMISSIONS_MS = 5000;

function Details({ competitor }: { readonly competitor: Competitor }): ReactNode {
  const { id, name, mode } = competitor;
  const entries = useApi("listEntriesOf", { id }, { every: SUBMISSIONS_MS });
  const summary = (
    <>
      <Presence competitor={competitor} />
      {MODES[mode]}
    </>
  );
  return (
    <Page title={name} parent={{ to: "/competitors", label: "Competitors" }} summary={summary}>
      <Card title="Submissions" note="The latest that passed is the entry.">
        <Entries query={entries} />
      </Card>
    </Page>
  );
}

/** One competitor, for the organiser. */
export function CompetitorPage(): ReactNode {
  const { id } = useParams();
  return (
    <Loaded query={useApi("listCompetitors", {}, { every: PRESENCE_MS })}>
      {(competitors) => {
        const competitor = competitors.find((each) => each.id === id);
        return competitor ? <Details competitor={competitor} /> : <NotFound />;
      }}
    </Loaded>
  );
}
