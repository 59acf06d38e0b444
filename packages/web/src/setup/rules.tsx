import type { AgentInfo, SessionRequest } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Card } from "../ui/card.tsx";
import { NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { type AgentChoice, AgentField, availableChoice } from "./agent-choice.tsx";
import { agentsFor, type Catalogue, isMediated } from "./catalogue.tsx";
import { SettingFields } from "./setting-field.tsx";

type Shared = Omit<SessionRequest, "scenario" | "agents" | "personTurnLimit">;

/** What the forms for a session and a tournament share. */
export interface Rules extends Omit<Shared, "rounds" | "seconds" | "mediator"> {
  readonly protocol: string;
  readonly mediator?: AgentChoice;
  readonly unit: "rounds" | "seconds";
  readonly deadline: number;
  /** With this, the rounds are drawn from it up to `deadline`. */
  readonly minRounds?: number;
}

export const USUAL_RULES: Rules = { protocol: "saop", unit: "rounds", deadline: 180 };

/** `others` may take the mediator's seat besides the catalogue's mediators. */
export function mediatorsOf(catalogue: Catalogue, { protocol }: Rules, others: readonly AgentInfo[] = []): AgentInfo[] {
  return isMediated(catalogue, protocol) ? [...agentsFor(catalogue, protocol, "mediator"), ...others] : [];
}

export function settingsOf(
  { unit, deadline, minRounds, mediator, name, network, ...rest }: Rules,
  mediators: readonly AgentInfo[],
): Shared & { mediator?: AgentChoice } {
  return {
    ...rest,
    [unit]: unit === "rounds" && minRounds ? `${minRounds}..${deadline}` : deadline,
    name: name?.trim() || undefined,
    network: network?.map((each) => each.trim()).filter(Boolean),
    mediator: mediators.length > 0 ? availableChoice(mediator, mediators) : undefined,
  };
}

/** The reverse of `settingsOf`. */
export function rulesFrom({
  rounds = USUAL_RULES.deadline,
  seconds,
  ...rest
}: Shared & { mediator?: AgentChoice }): Rules {
  const [deadline, minRounds] = String(seconds ?? rounds)
    .split("..")
    .map(Number)
    .reverse();
  return { ...USUAL_RULES, ...rest, unit: seconds ? "seconds" : "rounds", deadline: deadline!, minRounds };
}

/** The form filled in with a league's settings, which the user can then change. Without a league, the usual ones. */
function underLeague({ settings }: Catalogue, { league, name }: Rules): [rules: Rules, pairing: object] {
  const stated = Object.entries((league && settings.leagues[league]) || {});
  const isPairing = ([key]: [string, unknown]): boolean => settings.pairing.some((setting) => setting.name === key);
  const others = Object.fromEntries(stated.filter((entry) => !isPairing(entry)));
  return [rulesFrom({ ...others, name, league }), Object.fromEntries(stated.filter(isPairing))];
}

interface RulesProps {
  readonly catalogue: Catalogue;
  readonly mediators: readonly AgentInfo[];
  readonly rules: Rules;
  /** `pairing` holds the settings that a newly chosen league has for tournaments. */
  readonly onChange: (rules: Rules, pairing?: object) => void;
  /** More fields for the folded part. */
  readonly children?: ReactNode;
}

/** The settings that the card places itself. Every other one goes under "More options". */
const PLACED = ["league", "protocol", "rounds", "seconds", "persistence"];

export function RulesCard({ catalogue, mediators, rules, onChange, children }: RulesProps): ReactNode {
  const set = (part: Partial<Rules>): void => onChange({ ...rules, ...part });
  // The server would put the league's value back into an emptied field. The form holds all its other values anyway.
  const change = (next: Rules): void => {
    const stated = Object.keys((next.league && catalogue.settings.leagues[next.league]) || {}) as (keyof Rules)[];
    onChange(stated.some((name) => name in next && next[name] === undefined) ? { ...next, league: undefined } : next);
  };
  const fields = (shown: (name: string) => boolean): ReactNode => (
    <SettingFields
      settings={catalogue.settings.shared.filter(({ name }) => shown(name))}
      values={rules}
      onChange={change}
    />
  );
  const inRounds = rules.unit === "rounds";
  return (
    <Card title="Rules">
      <SettingFields
        settings={catalogue.settings.shared.filter(({ name }) => name === "league")}
        values={rules}
        onChange={(next) => onChange(...underLeague(catalogue, next))}
      />
      <SelectField
        label="Protocol"
        hint={catalogue.protocols.find(({ name }) => name === rules.protocol)?.description}
        value={rules.protocol}
        options={catalogue.protocols.map(({ name, title }) => [name, title] as const)}
        onChange={(protocol) => set({ protocol })}
      />
      {mediators.length > 0 && (
        <AgentField
          label="Mediator"
          agents={mediators}
          choice={availableChoice(rules.mediator, mediators)}
          onChange={(mediator) => set({ mediator })}
        />
      )}
      <div className="fields">
        <NumberField
          key={rules.unit}
          label="Deadline"
          min={inRounds ? 1 : 0.001}
          step={inRounds ? 1 : "any"}
          value={rules.deadline}
          onChange={(deadline) => set({ deadline })}
        />
        <SelectField
          label="Counted in"
          value={rules.unit}
          options={["rounds", "seconds"]}
          onChange={(unit) => set({ unit })}
        />
        {fields((name) => name === "persistence")}
      </div>
      <details open={rules.league ? true : undefined}>
        <summary>More options</summary>
        <div className="fields">
          {inRounds && (
            <NumberField
              label="Draw the rounds, from this many up"
              placeholder="not drawn"
              {...{ min: 1, max: rules.deadline, step: 1, value: rules.minRounds }}
              onChange={(minRounds) => set({ minRounds })}
              onClear={() => set({ minRounds: undefined })}
            />
          )}
          {fields((name) => !PLACED.includes(name))}
          <NumberField
            label="Seconds to wait for a competitor"
            placeholder="the server’s setting"
            min={0}
            value={rules.wait}
            onChange={(wait) => set({ wait })}
            onClear={() => set({ wait: undefined })}
          />
          {children}
        </div>
      </details>
    </Card>
  );
}

export function NameField({ rules, onChange }: Pick<RulesProps, "rules" | "onChange">): ReactNode {
  return (
    <TextField
      label="Name of the run"
      placeholder="optional"
      maxLength={100}
      value={rules.name ?? ""}
      onChange={(name) => onChange({ ...rules, name })}
    />
  );
}
