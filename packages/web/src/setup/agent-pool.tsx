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

export function AgentPool({ title, ...props }: PoolProps & { readonly title: string }): ReactNode {
  const { agents, pool, onChange } = props;
  const [adding, setAdding] = useState(false);
  const variants = pool.filter(isVariant);
  const without = (id: string): AgentChoice[] => pool.filter((choice) => choice.agent !== id || isVariant(choice));
  // A framework has hundreds of classes, so "All" takes only those of them that are chosen already.
  const all = agents.filter(({ id, kind }) => kind !== "framework" || without(id).length < pool.length);
  const actions = (
    <AllOrNone
      onAll={() => onChange([...all.map(({ id }) => ({ agent: id })), ...variants])}
      onNone={() => onChange([])}
    />
  );
  return (
    <Card title={title} note={`${pool.length} chosen`} actions={actions}>
      <div className="options long">
        {agents.map(({ id, name, kind, description, variants: count }) => (
          <Check
            key={id}
            boxed
            label={name}
            hint={
              count > 1
                ? `Enters as ${counted(count, "party", "parties")}.`
                : (description ?? (kind === "competitor" && "A competitor."))
            }
            checked={without(id).length < pool.length}
            onChange={(on) => onChange(on ? [...pool, { agent: id }] : without(id))}
          />
        ))}
      </div>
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

export function AllOrNone({ onAll, onNone }: { readonly onAll: () => void; readonly onNone: () => void }): ReactNode {
  return (
    <>
      <Button look="quiet" onClick={onAll}>
        All
      </Button>
      <Button look="quiet" onClick={onNone}>
        None
      </Button>
    </>
  );
}
