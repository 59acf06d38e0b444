import type { Params } from "@arena/protocol-schema";
import type { AgentInfo } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Check, NumberField, SelectField, TextField } from "../ui/fields.tsx";

/** An agent as the API's settings take it. */
export interface AgentChoice {
  readonly agent: string;
  readonly name?: string;
  readonly params?: Params;
}

/** Stands in a list of agents for a seat that a person takes. */
export const PERSON: AgentInfo = {
  ...{
    id: "person",
    name: "A person",
    kind: "built-in",
    description: "Plays in a browser, through an invitation link.",
  },
  ...{ role: null, protocols: null, parameters: [], boa: null, variants: 1 },
};

/** The choice, or the first of the agents when it is not among them. */
export function availableChoice(choice: AgentChoice | undefined, agents: readonly AgentInfo[]): AgentChoice {
  return choice && agents.some(({ id }) => id === choice.agent) ? choice : { agent: agents[0]?.id ?? "" };
}

type Value = Params[string];

interface ParameterFieldProps {
  readonly parameter: AgentInfo["parameters"][number];
  readonly value: Value | undefined;
  /** Undefined leaves it to the default. */
  readonly onChange: (value: Value | undefined) => void;
}

export function ParameterField({ parameter, value, onChange }: ParameterFieldProps): ReactNode {
  const { name: label, description: hint, default: usual, min, max } = parameter;
  if (typeof usual === "boolean") return <Check {...{ label, hint, onChange }} checked={Boolean(value ?? usual)} />;
  const placeholder = String(usual ?? "");
  if (typeof usual !== "number") {
    return (
      <TextField
        {...{ label, hint, placeholder }}
        value={String(value ?? "")}
        onChange={(text) => onChange(text || undefined)}
      />
    );
  }
  return (
    <NumberField
      {...{ label, hint, placeholder, onChange }}
      min={min ?? undefined}
      max={max ?? undefined}
      value={value as number | undefined}
      onClear={() => onChange(undefined)}
    />
  );
}

/** The record with this entry, or without it when `value` is undefined. */
export function withEntry<T>(
  record: Readonly<Record<string, T>> | undefined,
  key: string,
  value: T | undefined,
): Record<string, T> {
  const entries = Object.entries({ ...record, [key]: value });
  return Object.fromEntries(entries.filter((entry): entry is [string, T] => entry[1] !== undefined));
}

interface AgentFieldProps {
  readonly label: string;
  readonly agents: readonly AgentInfo[];
  readonly choice: AgentChoice;
  readonly onChange: (choice: AgentChoice) => void;
  readonly expanded?: boolean;
}

export function AgentField({ label, agents, choice, onChange, expanded }: AgentFieldProps): ReactNode {
  const agent = agents.find(({ id }) => id === choice.agent);
  const changed = Object.keys(choice.params ?? {}).length;
  return (
    <div className="stack tight">
      <SelectField
        label={label}
        hint={agent?.description}
        value={choice.agent}
        options={agents.map(({ id, name }) => [id, name] as const)}
        onChange={(id) => onChange({ agent: id })}
      />
      {agent === PERSON && (
        <TextField
          label="Name"
          placeholder="optional"
          maxLength={100}
          value={choice.name ?? ""}
          onChange={(name) => onChange({ ...choice, name: name || undefined })}
        />
      )}
      {agent && agent.parameters.length > 0 && (
        <details key={agent.id} open={expanded}>
          <summary>Parameters{changed > 0 && ` (${changed} set)`}</summary>
          <div className="fields">
            {agent.parameters.map((parameter) => (
              <ParameterField
                key={parameter.name}
                parameter={parameter}
                value={choice.params?.[parameter.name]}
                onChange={(value) => onChange({ ...choice, params: withEntry(choice.params, parameter.name, value) })}
              />
            ))}
          </div>
        </details>
      )}
    </div>
  );
}
