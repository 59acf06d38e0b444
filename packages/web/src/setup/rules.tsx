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
}

export const USUAL_RULES: Rules = { protocol: "saop", unit: "rounds", deadline: 180 };

/** `others` may take the mediator's seat besides the catalogue's mediators. */
export function mediatorsOf(catalogue: Catalogue, { protocol }: Rules, others: readonly AgentInfo[] = []): AgentInfo[] {
  return isMediated(catalogue, protocol) ? [...agentsFor(catalogue, protocol, "mediator"), ...others] : [];
}

export function settingsOf(
  { unit, deadline, mediator, name, network, ...rest }: Rules,
  mediators: readonly AgentInfo[],
): Shared & { mediator?: AgentChoice } {
  return {
    ...rest,
    [unit]: deadline,
    name: name?.trim() || undefined,
    network: network?.map((each) => each.trim()).filter(Boolean),
    mediator: mediators.length > 0 ? availableChoice(mediator, mediators) : undefined,
  };
}

interface RulesProps {
  readonly catalogue: Catalogue;
  readonly mediators: readonly AgentInfo[];
  readonly rules: Rules;
  readonly onChange: (rules: Rules) => void;
  /** More fields for the folded part. */
  readonly children?: ReactNode;
}

/** The settings that the card places itself. Every other one goes under "More options". */
const PLACED = ["protocol", "rounds", "seconds", "persistence"];

export function RulesCard({ catalogue, mediators, rules, onChange, children }: RulesProps): ReactNode {
  const set = (change: Partial<Rules>): void => onChange({ ...rules, ...change });
  const fields = (shown: (name: string) => boolean): ReactNode => (
    <SettingFields
      settings={catalogue.settings.shared.filter(({ name }) => shown(name))}
      values={rules}
      onChange={onChange}
    />
  );
  const inRounds = rules.unit === "rounds";
  return (
    <Card title="Rules">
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
      <details>
        <summary>More options</summary>
        <div className="fields">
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
