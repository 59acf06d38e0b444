import type { TournamentRequest } from "@arena/server/contract/types";
import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { whole } from "../format.ts";
import { runPath } from "../runs/run-list.tsx";
import { useSessionState } from "../storage.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Facts } from "../ui/facts.tsx";
import { Check, NumberField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { Failure, Notice, Warnings } from "../ui/states.tsx";
import type { AgentChoice } from "./agent-choice.tsx";
import { AgentPool } from "./agent-pool.tsx";
import { agentsFor, type Catalogue, WithCatalogue } from "./catalogue.tsx";
import { mediatorsOf, NameField, type Rules, RulesCard, settingsOf, USUAL_RULES } from "./rules.tsx";
import { profilesOn, type ScenarioChoice, ScenarioPool } from "./scenario-pool.tsx";
import { SettingFields } from "./setting-field.tsx";

interface TournamentForm
  extends Pick<TournamentRequest, "parties" | "repeats" | "selfPlay" | "rotateSeats" | "shuffle" | "jobs"> {
  readonly agents: AgentChoice[];
  readonly agentsB: AgentChoice[];
  readonly scenarios: readonly ScenarioChoice[];
  readonly sided: boolean;
  readonly rules: Rules;
}

const FIRST: TournamentForm = {
  agents: ["boulware", "linear", "conceder", "micro"].map((agent) => ({ agent })),
  agentsB: [],
  scenarios: [{ scenario: "job-offer" }, { scenario: "laptop" }],
  ...{ sided: false, parties: 2, repeats: 1, selfPlay: false, rotateSeats: true, shuffle: false },
  rules: USUAL_RULES,
};

/** The form without what the server no longer has, or what cannot play its protocol. */
function withAvailableChoices(form: TournamentForm, catalogue: Catalogue): TournamentForm {
  const able = agentsFor(catalogue, form.rules.protocol, "party");
  const fit = (pool: AgentChoice[]): AgentChoice[] => pool.filter(({ agent }) => able.some(({ id }) => id === agent));
  const scenarios = form.scenarios.filter(({ scenario }) => catalogue.scenarios.some(({ id }) => id === scenario));
  return {
    ...form,
    agents: fit(form.agents),
    agentsB: fit(form.agentsB),
    scenarios,
    sided: form.sided && (form.parties ?? 2) === 2,
  };
}

function requestOf(
  { rules, sided, agentsB, scenarios, selfPlay, ...rest }: TournamentForm,
  catalogue: Catalogue,
): TournamentRequest {
  return {
    ...rest,
    ...settingsOf(rules, mediatorsOf(catalogue, rules)),
    ...(sided ? { agentsB } : { selfPlay }),
    scenarios: scenarios.map((choice) => {
      const summary = catalogue.scenarios.find(({ id }) => id === choice.scenario)!;
      const profiles = profilesOn(sided ? "profilesA" : "profiles", choice, summary);
      return {
        scenario: choice.scenario,
        profiles,
        ...(sided && { profilesB: profilesOn("profilesB", choice, summary) }),
      };
    }),
  };
}

/** What the form itself can tell is missing, in the form's words. */
function missingChoice({ agents, agentsB, scenarios }: TournamentRequest): string | null {
  if (agents.length === 0 || agentsB?.length === 0)
    return `Choose at least one agent${agentsB ? " for each side" : ""}.`;
  if (scenarios.length === 0) return "Choose at least one scenario.";
  const bare = scenarios.find(
    (each) => typeof each !== "string" && (each.profiles?.length === 0 || each.profilesB?.length === 0),
  );
  return typeof bare === "object" ? `Choose profiles for ${bare.scenario}${agentsB ? ", on each side" : ""}.` : null;
}

function PlanSummary({
  body,
  children,
}: {
  readonly body: TournamentRequest;
  readonly children: ReactNode;
}): ReactNode {
  const missing = missingChoice(body);
  const plan = useApi(
    "planTournament",
    { body: { ...body, name: undefined } },
    { enabled: !missing, keepPrevious: true },
  );
  const planned = missing || plan.error ? undefined : plan.data;
  return (
    <Card>
      <div role="status" aria-busy={plan.isFetching}>
        <Facts
          look="stats"
          facts={[
            ["Sessions", planned ? whole(planned.sessions) : "–"],
            ["Agents", planned ? whole(planned.agents.length) : "–"],
          ]}
        />
      </div>
      {(missing || plan.error) && <Notice tone="warn">{missing ?? plan.error!.message}</Notice>}
      <Warnings warnings={planned?.warnings ?? []} />
      {children}
    </Card>
  );
}

function TournamentFields({ catalogue }: { readonly catalogue: Catalogue }): ReactNode {
  const navigate = useNavigate();
  const [kept, keep] = useSessionState("tournament-form", FIRST);
  const set = (change: Partial<TournamentForm>): void => keep({ ...kept, ...change });
  const form = withAvailableChoices(kept, catalogue);
  const { rules, sided } = form;
  const agents = agentsFor(catalogue, rules.protocol, "party");
  const body = requestOf(form, catalogue);
  const start = useAction(
    () => call("startTournament", { body }),
    ({ run, warnings }) => navigate(runPath(run.id), { state: { warnings } }),
  );
  const pairing = (switches: boolean): ReactNode => (
    <SettingFields
      settings={catalogue.settings.pairing.filter(
        ({ name, kind }) => (kind === "switch") === switches && !(sided && name === "selfPlay"),
      )}
      values={kept}
      onChange={keep}
    />
  );
  return (
    <Form onSubmit={() => start.mutate()}>
      <div className="columns with-aside">
        <div className="stack">
          <Card title="Pairing">
            <div className="fields">{pairing(false)}</div>
            <div className="fields">
              {pairing(true)}
              {(form.parties ?? 2) === 2 && (
                <Check
                  label="Sides A and B"
                  hint="Each of one pool meets each of the other."
                  checked={sided}
                  onChange={(on) => set({ sided: on })}
                />
              )}
            </div>
          </Card>
          <AgentPool
            title={sided ? "Agents of side A" : "Agents"}
            agents={agents}
            pool={form.agents}
            onChange={(pool) => set({ agents: pool })}
          />
          {sided && (
            <AgentPool
              title="Agents of side B"
              agents={agents}
              pool={form.agentsB}
              onChange={(agentsB) => set({ agentsB })}
            />
          )}
          <ScenarioPool
            scenarios={catalogue.scenarios}
            pool={form.scenarios}
            sided={sided}
            onChange={(scenarios) => set({ scenarios })}
          />
          <RulesCard
            catalogue={catalogue}
            mediators={mediatorsOf(catalogue, rules)}
            rules={rules}
            onChange={(next, leaguePairing) => set({ ...leaguePairing, rules: next })}
          >
            <NumberField
              label="Sessions at once"
              placeholder="automatic"
              min={1}
              max={4096}
              step={1}
              value={form.jobs}
              onChange={(jobs) => set({ jobs })}
              onClear={() => set({ jobs: undefined })}
            />
          </RulesCard>
        </div>
        <div className="sticky">
          <PlanSummary body={body}>
            <NameField rules={rules} onChange={(next) => set({ rules: next })} />
            <Failure error={start.error} />
            <Button
              look="primary large"
              type="submit"
              icon={Play}
              disabled={missingChoice(body) !== null}
              busy={start.isPending}
            >
              Start the tournament
            </Button>
          </PlanSummary>
        </div>
      </div>
    </Form>
  );
}

export function TournamentSetup(): ReactNode {
  return (
    <Page title="New tournament" parent={{ to: "/tournaments", label: "Tournaments" }}>
      <WithCatalogue>{(catalogue) => <TournamentFields catalogue={catalogue} />}</WithCatalogue>
    </Page>
  );
}
