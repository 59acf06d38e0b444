import { SCENARIO_LEAGUES } from "@arena/domain";
import type { CompetitionSettings, ResponseBody } from "@arena/server/contract/types";
import { type ReactNode, useState } from "react";
import { useNavigate } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { counted } from "../format.ts";
import type { AgentChoice } from "../setup/agent-choice.tsx";
import { AgentPool } from "../setup/agent-pool.tsx";
import { agentsFor, type Catalogue, WithCatalogue } from "../setup/catalogue.tsx";
import { mediatorsOf, type Rules, RulesCard, rulesFrom, settingsOf } from "../setup/rules.tsx";
import { SettingFields } from "../setup/setting-field.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { ConfirmButton, SKIP_UNSAVED_GUARD, UnsavedGuard } from "../ui/dialog.tsx";
import { Check, NumberField, TextArea, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Failure, Notice } from "../ui/states.tsx";
import { DeadlineField } from "./deadline.tsx";
import { COMPETITIONS, competitionPath } from "./paths.ts";
import { ScenarioSet } from "./scenario-set.tsx";

interface CompetitionForm extends Omit<CompetitionSettings, "rules" | "houseAgents"> {
  /** With the settings for pairing. */
  readonly rules: Rules & { readonly parties?: number };
  readonly houseAgents: AgentChoice[];
}

const SETS = [
  ["practice", "Practice scenarios", "Teams see these, and the ladder plays them.", 3],
  ["qualifier", "Qualifier’s scenarios", "Secret until you publish its sessions.", 5],
  ["final", "Final’s scenarios", "Secret too. Without any, it plays the qualifier’s.", 10],
] as const;

function formOf(catalogue: Catalogue, { rules, houseAgents, ...rest }: CompetitionSettings): CompetitionForm {
  const choiceOf = (agent: string | AgentChoice): AgentChoice => (typeof agent === "string" ? { agent } : agent);
  const league = (rules.league && catalogue.settings.leagues[rules.league]) || {};
  // A deadline of either kind replaces the league's.
  const ownDeadline = (rules.rounds ?? rules.seconds) !== undefined && { rounds: undefined, seconds: undefined };
  const mediator = rules.mediator ? choiceOf(rules.mediator) : undefined;
  return {
    ...rest,
    houseAgents: houseAgents.map(choiceOf),
    rules: rulesFrom({ ...catalogue.settings.competition.rules, ...league, ...ownDeadline, ...rules, mediator }),
  };
}

interface FieldsProps {
  readonly catalogue: Catalogue;
  readonly stored: CompetitionSettings;
  readonly verb: string;
  readonly save: (body: CompetitionSettings) => Promise<ResponseBody<"createCompetition">>;
}

function Fields({ catalogue, stored, verb, save }: FieldsProps): ReactNode {
  const navigate = useNavigate();
  const [first] = useState(() => formOf(catalogue, stored));
  const [form, setForm] = useState(first);
  const set = (change: Partial<CompetitionForm>): void => setForm((now) => ({ ...now, ...change }));
  const { rules } = form;
  const ownAgents = {
    ...catalogue,
    agents: catalogue.agents.filter(({ kind, variants }) => kind !== "competitor" && variants === 1),
  };
  const mediators = mediatorsOf(ownAgents, rules);
  const saving = useAction(
    () => save({ ...form, rules: settingsOf(rules, mediators) }),
    ({ id, warnings }) => navigate(competitionPath(id), { state: { ...SKIP_UNSAVED_GUARD, warnings } }),
  );
  const league = SCENARIO_LEAGUES.find((name) => name === rules.league);
  const taken = (set: (typeof SETS)[number][0]): string[] =>
    set === "practice" ? [...form.qualifier, ...form.final] : form.practice;
  return (
    <Form onSubmit={() => saving.mutate()}>
      <UnsavedGuard unsaved={form !== first} />
      <div className="columns top">
        <Card title="About">
          <TextField label="Name" required maxLength={100} value={form.name} onChange={(name) => set({ name })} />
          <TextArea
            label="Description"
            hint="The teams and the public read it first."
            rows={5}
            maxLength={10_000}
            value={form.description}
            onChange={(description) => set({ description })}
          />
          <div className="fields">
            <DeadlineField
              label="Deadline for entries"
              hint="In your time zone."
              value={form.deadline}
              onChange={(deadline) => set({ deadline })}
            />
            <NumberField
              label="Teams in the final"
              hint="0 stands for no final."
              min={0}
              step={1}
              value={form.finalists}
              onChange={(finalists) => set({ finalists })}
            />
            <NumberField
              label="Ladder sessions"
              hint="At most, for each entry. 0 turns the ladder off."
              {...{ min: 0, max: 100_000, step: 1, value: form.ladderSessions }}
              onChange={(ladderSessions) => set({ ladderSessions })}
            />
          </div>
          <Check
            label="House agents play in the stages too"
            checked={form.houseInStages}
            onChange={(houseInStages) => set({ houseInStages })}
          />
        </Card>
        <RulesCard
          catalogue={{
            ...ownAgents,
            settings: {
              ...catalogue.settings,
              shared: catalogue.settings.shared.filter(({ name }) => name !== "sandbox" && name !== "processes"),
            },
          }}
          {...{ mediators, rules }}
          onChange={(next, pairing) =>
            set({ rules: { ...catalogue.settings.competition.rules, mediator: undefined, ...next, ...pairing } })
          }
        >
          <SettingFields
            settings={catalogue.settings.pairing}
            values={rules}
            onChange={(next) => set({ rules: next })}
          />
        </RulesCard>
      </div>
      <div className="scenario-sets">
        {SETS.map(([name, title, note, usualCount]) => (
          <ScenarioSet
            key={name}
            {...{ title, note, usualCount }}
            chosen={form[name]}
            offered={catalogue.scenarios.filter(({ id }) => !taken(name).includes(id))}
            generate={{ name, ...(league ? { league } : { parties: rules.parties }) }}
            onChange={(change) => setForm((now) => ({ ...now, [name]: change(now[name]) }))}
          />
        ))}
      </div>
      <AgentPool
        title="House agents"
        agents={agentsFor(ownAgents, rules.protocol, "party")}
        pool={form.houseAgents}
        onChange={(houseAgents) => set({ houseAgents })}
      />
      <div className="card saving">
        <Failure error={saving.error} />
        <Button look="primary large" type="submit" busy={saving.isPending}>
          {verb}
        </Button>
      </div>
    </Form>
  );
}

export function NewCompetition(): ReactNode {
  return (
    <Page
      title="New competition"
      parent={COMPETITIONS}
      summary="You can change all of this later. The teams come next."
    >
      <WithCatalogue>
        {(catalogue) => (
          <Fields
            catalogue={catalogue}
            stored={{ ...catalogue.settings.competition, name: "" }}
            verb="Make the competition"
            save={(body) => call("createCompetition", { body })}
          />
        )}
      </WithCatalogue>
    </Page>
  );
}

function Clearing({ id }: { readonly id: string }): ReactNode {
  const navigate = useNavigate();
  const clearing = useAction(() => call("clearUploads", { id }));
  const deleting = useAction(() =>
    call("deleteCompetition", { id }).then(() => navigate(COMPETITIONS.to, { state: SKIP_UNSAVED_GUARD })),
  );
  return (
    <Card title="Clear away">
      <div className="row">
        <ConfirmButton
          title="Delete the replaced uploads?"
          verb="Delete replaced uploads"
          onConfirm={() => clearing.mutate()}
        >
          The current entries stay, and so do those that played a stage.
        </ConfirmButton>
        <ConfirmButton
          title="Delete this competition?"
          verb="Delete the competition"
          onConfirm={() => deleting.mutate()}
        >
          Its teams can no longer sign in, and its ladder is deleted. The runs of its stages stay under Tournaments.
        </ConfirmButton>
      </div>
      {clearing.data && <Notice tone="good">Deleted {counted(clearing.data.cleared, "upload")}.</Notice>}
      <Failure error={clearing.error ?? deleting.error} />
    </Card>
  );
}

export function CompetitionSettingsTab({ id }: { readonly id: string }): ReactNode {
  return (
    <>
      <Loaded query={useApi("getCompetitionSettings", { id }, { fresh: true })}>
        {({ settings }) => (
          <WithCatalogue>
            {(catalogue) => (
              <Fields
                catalogue={catalogue}
                stored={settings}
                verb="Save"
                save={(body) => call("updateCompetition", { id, body })}
              />
            )}
          </WithCatalogue>
        )}
      </Loaded>
      <Clearing id={id} />
    </>
  );
}
