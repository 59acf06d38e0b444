import type { AgentInfo } from "@arena/server/contract/types";
import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { counted } from "../format.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Check, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { type AgentChoice, AgentField, availableChoice } from "./agent-choice.tsx";

interface PoolProps {
  readonly agents: readonly AgentInfo[];
  readonly pool: readonly AgentChoice[];
  readonly onChange: (pool: AgentChoice[]) => void;
}

const isVariant = ({ name, params = {} }: AgentChoice): boolean => name !== undefined || Object.keys(params).length > 0;

function labelOf({ agent, name, params = {} }: AgentChoice, agents: readonly AgentInfo[]): string {
  const values = Object.entries(params).map((entry) => entry.join("="));
  const spec = [agents.find(({ id }) => id === agent)?.name, values.join(",")].filter(Boolean).join(":");
  return name ? `${name} (${spec})` : spec;
}

function VariantDialog({ agents, pool, onChange, onClose }: PoolProps & { readonly onClose: () => void }): ReactNode {
  const tunable = agents.filter(({ parameters }) => parameters.length > 0);
  const [choice, setChoice] = useState(availableChoice({ agent: "boulware" }, tunable));
  const add = (): void => {
    onChange([...pool.filter((each) => labelOf(each, agents) !== labelOf(choice, agents)), choice]);
    onClose();
  };
  return (
    <Dialog title="An agent with other parameters" onClose={onClose}>
      <Form onSubmit={add}>
        <AgentField label="Agent" expanded agents={tunable} choice={choice} onChange={setChoice} />
        <TextField
          label="Name in the standings"
          placeholder="optional"
          maxLength={100}
          value={choice.name ?? ""}
          onChange={(name) => setChoice({ ...choice, name: name || undefined })}
        />
        <div className="dialog-actions">
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit">
            Add
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

/** In the order in which they are shown. */
const GROUPS: Readonly<Record<AgentInfo["kind"], string>> = {
  competitor: "Competitors",
  upload: "Uploaded agents",
  boa: "BOA parties",
  "built-in": "Built-in agents",
  framework: "Agents of other frameworks",
};

function hintOn({ kind, description, variants }: AgentInfo): string | undefined {
  if (variants > 1) return `Enters as ${counted(variants, "party", "parties")}.`;
  return kind === "competitor" ? undefined : (description ?? undefined);
}

/** A search hides no chosen agent. "All" adds the agents that match it. */
export function AgentPool({ title, ...props }: PoolProps & { readonly title: string }): ReactNode {
  const { agents, pool, onChange } = props;
  const [adding, setAdding] = useState(false);
  const [search, setSearch] = useState("");
  const variants = pool.filter(isVariant);
  const chosen = new Set(pool.flatMap((choice) => (isVariant(choice) ? [] : choice.agent)));
  const add = (some: readonly AgentInfo[]): void =>
    onChange([...pool, ...some.flatMap(({ id }) => (chosen.has(id) ? [] : { agent: id }))]);
  const remove = (some: readonly AgentInfo[]): void =>
    onChange(pool.filter((choice) => isVariant(choice) || !some.some(({ id }) => id === choice.agent)));
  const matches = ({ name, description }: AgentInfo): boolean =>
    `${name} ${description ?? ""}`.toLowerCase().includes(search.trim().toLowerCase());
  const groups = Object.entries(GROUPS)
    .map(([kind, label]) => ({
      label,
      shown: agents.filter((agent) => agent.kind === kind && (chosen.has(agent.id) || matches(agent))),
    }))
    .filter(({ shown }) => shown.length > 0);
  const actions = <AllOrNone onAll={() => add(agents.filter(matches))} onNone={() => onChange([])} />;
  return (
    <Card title={title} note={`${pool.length} chosen`} actions={actions}>
      <TextField
        type="search"
        label="Search the agents"
        hint={!agents.some(matches) && "No agent matches."}
        value={search}
        onChange={setSearch}
        // Enter would otherwise start the tournament.
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
      />
      {groups.map(({ label, shown }) => (
        <fieldset key={label} className="agent-group" aria-label={label}>
          <div className="row spread">
            <h3>{label}</h3>
            {groups.length > 1 && (
              <div className="row">
                <AllOrNone of={label} onAll={() => add(shown)} onNone={() => remove(shown)} />
              </div>
            )}
          </div>
          <div className="options">
            {shown.map((agent) => (
              <Check
                key={agent.id}
                boxed
                label={agent.name}
                hint={hintOn(agent)}
                checked={chosen.has(agent.id)}
                onChange={(on) => (on ? add : remove)([agent])}
              />
            ))}
          </div>
        </fieldset>
      ))}
      <div className="row">
        {variants.map((variant) => (
          <span key={labelOf(variant, agents)} className="tag">
            {labelOf(variant, agents)}
            <IconButton
              label={`Remove ${labelOf(variant, agents)}`}
              icon={X}
              onClick={() => onChange(pool.filter((each) => each !== variant))}
            />
          </span>
        ))}
        <Button look="quiet" icon={Plus} onClick={() => setAdding(true)}>
          Add an agent with other parameters
        </Button>
      </div>
      {adding && <VariantDialog {...props} onClose={() => setAdding(false)} />}
    </Card>
  );
}

interface AllOrNoneProps {
  /** Tells a screen reader which group the buttons act on. */
  readonly of?: string;
  readonly onAll: () => void;
  readonly onNone: () => void;
}

export function AllOrNone({ of, onAll, onNone }: AllOrNoneProps): ReactNode {
  return (
    <>
      <Button look="quiet" aria-label={of && `All: ${of}`} onClick={onAll}>
        All
      </Button>
      <Button look="quiet" aria-label={of && `None: ${of}`} onClick={onNone}>
        None
      </Button>
    </>
  );
}
