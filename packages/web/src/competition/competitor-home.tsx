import type { ReactNode } from "react";
import { useApi, useIdentity } from "../api/hooks.ts";
import { RunList } from "../runs/run-list.tsx";
import { Page } from "../ui/page.tsx";
import { Failure } from "../ui/states.tsx";
import { SubmissionsCard } from "./entries.tsx";
import { ConnectCard, PRESENCE_MS, Presence } from "./presence.tsx";
import { TeamPage } from "./team-page.tsx";

/** What a competitor sees on signing in. */
export function CompetitorHome(): ReactNode {
  const signedIn = useIdentity()!.competitor!;
  const me = useApi("me", {}, { every: PRESENCE_MS });
  const competitor = me.data?.competitor ?? signedIn;
  if (competitor.competition !== null) return <TeamPage id={competitor.competition} team={competitor} />;
  return (
    <Page title={competitor.name} summary={<Presence competitor={competitor} />}>
      <Failure error={me.error} />
      <RunList
        route="listRuns"
        title="Your runs"
        size={10}
        empty="A run is listed here once the organiser has started it with you in it."
      />
      {competitor.mode !== "upload" && <ConnectCard />}
      {competitor.mode !== "remote" && <SubmissionsCard />}
    </Page>
  );
}
