import type { ScenarioSummary } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { counted } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { Check } from "../ui/fields.tsx";
import { AllOrNone } from "./agent-pool.tsx";

/** Profiles that are not given are the usual ones: all of them, or with sides the first for A and the rest for B. */
export interface ScenarioChoice {
  readonly scenario: string;
  readonly profiles?: readonly string[];
  readonly profilesA?: readonly string[];
  readonly profilesB?: readonly string[];
}

type Side = Exclude<keyof ScenarioChoice, "scenario">;

export function profilesOn(side: Side, choice: ScenarioChoice, { profiles }: ScenarioSummary): string[] {
  const usual = { profiles, profilesA: profiles.slice(0, 1), profilesB: profiles.slice(1) }[side];
  return profiles.filter((name) => (choice[side] ?? usual).includes(name));
}

interface ScenarioPoolProps {
  readonly scenarios: readonly ScenarioSummary[];
  readonly pool: readonly ScenarioChoice[];
  readonly sided: boolean;
  readonly onChange: (pool: ScenarioChoice[]) => void;
}

const SIDE_LABELS: Record<Side, string> = { profiles: "", profilesA: ", side A", profilesB: ", side B" };

export function ScenarioPool({ scenarios, pool, sided, onChange }: ScenarioPoolProps): ReactNode {
  const choiceOf = (id: string): ScenarioChoice | undefined => pool.find(({ scenario }) => scenario === id);
  const profileChecks = (choice: ScenarioChoice, at: number, side: Side): ReactNode => {
    const summary = scenarios.find(({ id }) => id === choice.scenario)!;
    const chosen = profilesOn(side, choice, summary);
    const toggle = (name: string, on: boolean): void =>
      onChange(pool.with(at, { ...choice, [side]: on ? [...chosen, name] : chosen.filter((each) => each !== name) }));
    return (
      <fieldset key={`${summary.id} ${side}`}>
        <legend>{summary.name + SIDE_LABELS[side]}</legend>
        <div className="row loose">
          {summary.profiles.map((name) => (
            <Check key={name} label={name} checked={chosen.includes(name)} onChange={(on) => toggle(name, on)} />
          ))}
        </div>
      </fieldset>
    );
  };
  const sides: Side[] = sided ? ["profilesA", "profilesB"] : ["profiles"];
  const actions = (
    <AllOrNone
      onAll={() => onChange(scenarios.map(({ id }) => choiceOf(id) ?? { scenario: id }))}
      onNone={() => onChange([])}
    />
  );
  return (
    <Card title="Scenarios" note={`${pool.length} chosen`} actions={actions}>
      <div className="options long">
        {scenarios.map(({ id, name, profiles, outcomes }) => (
          <Check
            key={id}
            boxed
            label={name}
            hint={`${counted(profiles.length, "profile")}, ${counted(BigInt(outcomes), "outcome")}`}
            checked={choiceOf(id) !== undefined}
            onChange={(on) =>
              onChange(on ? [...pool, { scenario: id }] : pool.filter(({ scenario }) => scenario !== id))
            }
          />
        ))}
      </div>
      {pool.length > 0 && (
        <details open={sided}>
          <summary>Profiles</summary>
          <div className="columns">
            {pool.flatMap((choice, at) => sides.map((side) => profileChecks(choice, at, side)))}
          </div>
        </details>
      )}
    </Card>
  );
}
