import type { Competitor } from "@arena/server/contract/types";
import { type ReactNode, useState } from "react";
import { useParams } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { NotFound } from "../app/error-pages.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Check, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Failure, Notice } from "../ui/states.tsx";
import { DeadlineField } from "./deadline.tsx";
import { Entries, SUBMISSIONS_MS } from "./entries.tsx";
import { PracticeSessions } from "./ladder.tsx";
import { competitionPath } from "./paths.ts";
import { MODES, PRESENCE_MS, Presence } from "./presence.tsx";
import { EntryStatus } from "./roster.tsx";
import { ModeField, TokenButtons } from "./tokens.tsx";

function Changes({ competitor }: { readonly competitor: Competitor }): ReactNode {
  const { id, name, mode, contact, disqualified, deadline } = competitor;
  const [form, setForm] = useState({ name, mode, contact: contact ?? "", disqualified, deadline });
  const saving = useAction(() => call("updateCompetitor", { id, body: form }));
  const set = (change: Partial<typeof form>): void => {
    saving.reset();
    setForm({ ...form, ...change });
  };
  return (
    <Card title="Details">
      <Form onSubmit={() => saving.mutate()}>
        <TextField label="Name" required maxLength={100} value={form.name} onChange={(name) => set({ name })} />
        <TextField label="Contact" maxLength={1000} value={form.contact} onChange={(contact) => set({ contact })} />
        <ModeField value={form.mode} onChange={(mode) => set({ mode })} />
        {competitor.competition !== null && (
          <>
            <DeadlineField
              label="Its own deadline"
              hint="In place of the competition’s."
              value={form.deadline}
              onChange={(deadline) => set({ deadline })}
            />
            <Check
              label="Disqualified"
              hint="Its sessions then count for nobody, in finished stages too."
              checked={form.disqualified}
              onChange={(disqualified) => set({ disqualified })}
            />
          </>
        )}
        <Failure error={saving.error} />
        {saving.isSuccess && <Notice tone="good">Saved.</Notice>}
        <Button look="primary" type="submit" busy={saving.isPending}>
          Save
        </Button>
      </Form>
    </Card>
  );
}

function Details({ competitor }: { readonly competitor: Competitor }): ReactNode {
  const { id, name, mode, competition } = competitor;
  const entries = useApi("listEntriesOf", { id }, { every: SUBMISSIONS_MS });
  const parent =
    competition === null
      ? { to: "/competitors", label: "Competitors" }
      : { to: `${competitionPath(competition)}/teams`, label: "Teams" };
  const summary = (
    <>
      {mode === "upload" ? <EntryStatus team={competitor} /> : <Presence competitor={competitor} />}
      {MODES[mode]}
    </>
  );
  return (
    <Page title={name} parent={parent} summary={summary} actions={<TokenButtons competitor={competitor} />}>
      <div className="columns with-aside">
        <div className="stack">
          <Card title="Submissions" note="The latest that passed is the entry.">
            <Entries query={entries} />
          </Card>
          {competition !== null && competitor.entry !== null && <PracticeSessions id={competition} team={id} />}
        </div>
        <Changes key={id} competitor={competitor} />
      </div>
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
