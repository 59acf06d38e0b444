import type { ScenarioSummary } from "@arena/server/contract/types";
import { Play, Plus, Trash2, Users } from "lucide-react";
import type { ReactNode } from "react";
import { useNavigate, useSearchParams } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { counted } from "../format.ts";
import { seatPath, storeSeats } from "../play/seats.tsx";
import { runPath, WATCH } from "../runs/run-list.tsx";
import { Preview } from "../scenarios/preview.tsx";
import { useSessionState } from "../storage.ts";
import { useStudyStart } from "../studies/study-start.tsx";
import { Button, IconButton, LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { PartyName } from "../ui/facts.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Failure, Notice } from "../ui/states.tsx";
import { type AgentChoice, AgentField, availableChoice, PERSON } from "./agent-choice.tsx";
import { agentsFor, type Catalogue, WithCatalogue } from "./catalogue.tsx";
import { mediatorsOf, NameField, type Rules, RulesCard, settingsOf, USUAL_RULES } from "./rules.tsx";

interface Party {
  readonly choice?: AgentChoice;
  readonly profile?: string;
}

interface SessionForm {
  readonly scenario: string;
  readonly parties: readonly Party[];
  readonly rules: Rules;
  readonly personTurnLimit?: number;
}

const between = (...agents: string[]): Party[] => agents.map((agent) => ({ choice: { agent } }));
const WATCHING: SessionForm = { scenario: "job-offer", parties: between("boulware", "conceder"), rules: USUAL_RULES };
const PLAYING: SessionForm = {
  scenario: "job-offer",
  parties: between(PERSON.id, "linear"),
  rules: { ...USUAL_RULES, deadline: 10 },
};

/** The form sets up a session to watch, one in which the organiser takes a seat, or the one that a study repeats. */
const PURPOSES = {
  session: { title: "New session", parent: { to: "/sessions", label: "Sessions" }, form: WATCHING },
  play: { title: "Play yourself", parent: undefined, form: PLAYING },
  study: {
    title: "New study",
    parent: { to: "/studies", label: "Studies" },
    form: { ...PLAYING, rules: { ...PLAYING.rules, names: "hidden" } satisfies Rules },
  },
};

type Purpose = keyof typeof PURPOSES;

/** Each party's profile: its own choice where the scenario has it, or else the first that is free. */
function profilesOf(parties: readonly Party[], { profiles }: ScenarioSummary): string[] {
  const free = profiles.filter((name) => !parties.some(({ profile }) => profile === name));
  return parties.map(({ profile }) => (profile !== undefined && profiles.includes(profile) ? profile : free.shift()!));
}

function ScenarioPreview({ id, profiles }: { readonly id: string; readonly profiles: readonly string[] }): ReactNode {
  return (
    <Loaded query={useApi("getScenario", { id })}>
      {({ scenario }) => (
        <Preview
          scenario={{
            ...scenario,
            profiles: profiles.flatMap((name) => scenario.profiles.filter((each) => each.name === name)),
          }}
        />
      )}
    </Loaded>
  );
}

function SessionFields({
  catalogue,
  purpose,
}: {
  readonly catalogue: Catalogue;
  readonly purpose: Purpose;
}): ReactNode {
  const playing = purpose === "play";
  const navigate = useNavigate();
  const [search, setSearch] = useSearchParams();
  const [form, setForm] = useSessionState<SessionForm>(`${purpose}-form`, PURPOSES[purpose].form);
  const { rules, personTurnLimit } = form;
  const scenarios = catalogue.scenarios.filter(({ profiles }) => profiles.length >= 2);
  const scenario = scenarios.find(({ id }) => id === (search.get("scenario") ?? form.scenario)) ?? scenarios[0]!;
  const set = (change: Partial<SessionForm>): void => setForm({ ...form, scenario: scenario.id, ...change });
  const agents = [...agentsFor(catalogue, rules.protocol, "party").filter(({ variants }) => variants === 1), PERSON];
  const mediators = mediatorsOf(catalogue, rules, [PERSON]);
  const seated = form.parties.slice(0, scenario.profiles.length);
  const profiles = profilesOf(seated, scenario);
  const parties = seated.map(({ choice }, i) => ({ choice: availableChoice(choice, agents), profile: profiles[i]! }));
  const settings = settingsOf(rules, mediators);
  const withPeople = [settings.mediator, ...parties.map(({ choice }) => choice)].some(
    (choice) => choice?.agent === PERSON.id,
  );

  const body = {
    ...settings,
    personTurnLimit,
    agents: parties.map(({ choice }) => choice),
    scenario: { scenario: scenario.id, profiles },
  };
  const start = useAction(
    () => call("startSession", { body }),
    ({ run, invitations, warnings }) => {
      const own = playing ? invitations[0]?.secret : undefined;
      storeSeats(run.id, { own, invitations });
      navigate(own ? seatPath(own, run.id) : runPath(run.id), { state: { ...WATCH, warnings } });
    },
  );
  const study = useStudyStart(body);
  const chooseScenario = (id: string): void => {
    set({ scenario: id, parties: parties.map(({ choice }) => ({ choice })) });
    setSearch({}, { replace: true, preventScrollReset: true });
  };
  /** A party that held the profile gets the one given up for it. */
  const chooseProfile = (at: number, wanted: string): void =>
    set({
      parties: parties.map((party, i) => ({
        ...party,
        profile: i === at ? wanted : party.profile === wanted ? profiles[at] : party.profile,
      })),
    });

  return (
    <Form onSubmit={purpose === "study" ? study.submit : () => start.mutate()}>
      <div className="columns leaning">
        <div className="stack">
          <Card
            title="Parties"
            note={
              playing
                ? "You take the first seat that a person holds. Any other person gets an invitation link."
                : "The first one opens."
            }
          >
            <SelectField
              label="Scenario"
              hint={`${scenario.description ?? ""} ${counted(scenario.issues, "issue")}, ${counted(BigInt(scenario.outcomes), "outcome")}.`}
              value={scenario.id}
              options={scenarios.map(({ id, name }) => [id, name] as const)}
              onChange={chooseScenario}
            />
            {parties.map(({ choice, profile }, i) => (
              <fieldset key={i} className="part stack tight" aria-label={`Party ${i + 1}`}>
                <div className="row spread">
                  <PartyName place={i}>
                    <strong>Party {i + 1}</strong>
                  </PartyName>
                  {parties.length > 2 && (
                    <IconButton
                      label={`Remove party ${i + 1}`}
                      icon={Trash2}
                      onClick={() => set({ parties: parties.toSpliced(i, 1) })}
                    />
                  )}
                </div>
                <div className="columns leaning">
                  <AgentField
                    label="Agent"
                    agents={agents}
                    choice={choice}
                    onChange={(next) => set({ parties: parties.with(i, { choice: next, profile }) })}
                  />
                  <SelectField
                    label="Profile"
                    value={profile}
                    options={scenario.profiles}
                    onChange={(wanted) => chooseProfile(i, wanted)}
                  />
                </div>
              </fieldset>
            ))}
            {parties.length < scenario.profiles.length && (
              <Button icon={Plus} onClick={() => set({ parties: [...parties, {}] })}>
                Add a party
              </Button>
            )}
          </Card>
          <RulesCard {...{ catalogue, mediators, rules }} onChange={(next) => set({ rules: next })}>
            {withPeople && (
              <NumberField
                label="Seconds for a person’s turn"
                placeholder="600"
                min={1}
                max={86_400}
                value={personTurnLimit}
                onChange={(seconds) => set({ personTurnLimit: seconds })}
                onClear={() => set({ personTurnLimit: undefined })}
              />
            )}
          </RulesCard>
        </div>
        <div className="stack">
          <Card>
            <NameField rules={rules} onChange={(next) => set({ rules: next })} />
            {playing && !withPeople && <Notice tone="warn">No seat is a person’s, so you will only watch.</Notice>}
            <Failure error={start.error} />
            {purpose === "study" ? (
              study.fields
            ) : (
              <Button look="primary large" type="submit" icon={Play} busy={start.isPending}>
                {playing && withPeople ? "Take your seat" : "Start the session"}
              </Button>
            )}
          </Card>
          {playing || withPeople ? (
            <Notice>
              A person must not see the others’ preferences, so the outcome space stays hidden here. The replay shows it
              afterwards.
            </Notice>
          ) : (
            <ScenarioPreview id={scenario.id} profiles={profiles} />
          )}
        </div>
      </div>
    </Form>
  );
}

export function SessionSetup({ purpose = "session" }: { readonly purpose?: Purpose }): ReactNode {
  const { title, parent } = PURPOSES[purpose];
  const studies = (
    <LinkButton icon={Users} to="/studies">
      Studies with many people
    </LinkButton>
  );
  return (
    <Page title={title} parent={parent} actions={purpose === "play" && studies}>
      <WithCatalogue>{(catalogue) => <SessionFields key={purpose} {...{ catalogue, purpose }} />}</WithCatalogue>
    </Page>
  );
}
