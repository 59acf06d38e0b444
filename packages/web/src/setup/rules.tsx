import type { AgentInfo, SessionRequest } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Card } from "../ui/card.tsx";
import { NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { NO_DEAL, PENALTIES, PERSISTENCE, PROTOCOLS } from "../words.ts";
import { type AgentChoice, AgentField, settled } from "./agent-choice.tsx";
import { agentsFor, type Catalogue, isMediated } from "./catalogue.tsx";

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
    mediator: mediators.length > 0 ? settled(mediator, mediators) : undefined,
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

const SANDBOXES = { auto: "The best available", os: "The operating system’s", off: "Off" };
const PROCESSES = { reuse: "Kept for the next session", fresh: "Fresh for each session" };

export function RulesCard({ catalogue, mediators, rules, onChange, children }: RulesProps): ReactNode {
  const set = (change: Partial<Rules>): void => onChange({ ...rules, ...change });
  const choice = (
    key: "persistence" | "penalty" | "noDeal" | "sandbox" | "processes",
    label: string,
    options: Record<string, string>,
  ): ReactNode => (
    <SelectField
      label={label}
      options={Object.entries(options)}
      value={rules[key] ?? Object.keys(options)[0]!}
      onChange={(value) => set({ [key]: value })}
    />
  );
  const optional = (
    key: "turnLimit" | "memory" | "wait",
    label: string,
    placeholder: string,
    min: number,
  ): ReactNode => (
    <NumberField
      {...{ label, placeholder, min }}
      step={key === "memory" ? 1 : "any"}
      value={rules[key]}
      onChange={(value) => set({ [key]: value })}
      onClear={() => set({ [key]: undefined })}
    />
  );
  const inRounds = rules.unit === "rounds";
  return (
    <Card title="Rules">
      <SelectField
        label="Protocol"
        hint={PROTOCOLS[rules.protocol]?.rules}
        value={rules.protocol}
        options={catalogue.protocols.map(({ name, title }) => [name, title] as const)}
        onChange={(protocol) => set({ protocol })}
      />
      {mediators.length > 0 && (
        <AgentField
          label="Mediator"
          agents={mediators}
          choice={settled(rules.mediator, mediators)}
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
        {choice("persistence", "Persistence", PERSISTENCE)}
      </div>
      <details>
        <summary>More options</summary>
        <div className="fields">
          {optional("turnLimit", "Turn limit in seconds", String(inRounds ? 10 : rules.deadline), 0.001)}
          {choice("penalty", "An offender gets", PENALTIES)}
          {choice("noDeal", "No agreement gives", NO_DEAL)}
          <TextField
            label="Seed"
            placeholder="random"
            inputMode="numeric"
            pattern="\d{1,100}"
            title="A whole number"
            value={String(rules.seed ?? "")}
            onChange={(seed) => set({ seed: seed || undefined })}
          />
          {choice("sandbox", "Sandbox", SANDBOXES)}
          {choice("processes", "Processes", PROCESSES)}
          {optional("memory", "Megabytes for each party", "1024", 1)}
          {optional("wait", "Seconds to wait for a competitor", "the server’s setting", 0)}
          <TextField
            label="Agents that may use the network"
            placeholder="names, with commas between"
            value={rules.network?.join(",") ?? ""}
            onChange={(text) => set({ network: text === "" ? undefined : text.split(",") })}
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
