import type { AgentInfo, BoaParty, ComponentInfo } from "@arena/server/contract/types";
import { Save } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useNavigate, useParams } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { NotFound } from "../app/error-pages.tsx";
import { counted, whole } from "../format.ts";
import { ParameterField, withEntry } from "../setup/agent-choice.tsx";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { SKIP_UNSAVED_GUARD, UnsavedGuard } from "../ui/dialog.tsx";
import { Facts } from "../ui/facts.tsx";
import { Check, NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Failure } from "../ui/states.tsx";
import { AGENTS, COMPONENT_KINDS, type ComponentKind, KINDS } from "./agents-page.tsx";
import { type Part, partyCountOf, type Range, type Setting, valueCountOf } from "./boa-ranges.ts";

interface SettingProps {
  readonly parameter: ComponentInfo["parameters"][number];
  readonly setting: Setting | undefined;
  readonly onChange: (setting: Setting | undefined) => void;
}

function RangeFields({
  parameter,
  setting: range,
  onChange,
}: Omit<SettingProps, "setting"> & { readonly setting: Range }): ReactNode {
  const { name, min, max } = parameter;
  const field = (key: keyof Range, label: string, limits: { min?: number; max?: number; hint?: string }): ReactNode => (
    <NumberField
      label={`${name} ${label}`}
      {...limits}
      value={range[key]}
      onChange={(value) => onChange({ ...range, [key]: value })}
    />
  );
  return (
    <div className="range">
      {field("low", "from", { min: min ?? undefined, max: max ?? undefined })}
      {field("high", "to", { min: min ?? undefined, max: max ?? undefined })}
      {field("step", "in steps of", {
        min: 1e-9,
        hint: range.high < range.low ? "It ends before it starts." : counted(valueCountOf(range), "value"),
      })}
    </div>
  );
}

function SettingFields({ parameter, setting, onChange }: SettingProps): ReactNode {
  const ranged = typeof setting === "object";
  const value = ranged ? setting.low : (setting ?? parameter.default);
  const step = Number.isInteger(value) && Number(value) > 1 ? 1 : 0.1;
  return (
    <fieldset className="setting" aria-label={`Parameter ${parameter.name}`}>
      {ranged ? (
        <RangeFields {...{ parameter, setting, onChange }} />
      ) : (
        <ParameterField {...{ parameter, onChange }} value={setting} />
      )}
      {typeof value === "number" && (
        <Check
          label="Range"
          checked={ranged}
          onChange={(on) => onChange(on ? { low: value, high: value, step } : value)}
        />
      )}
    </fieldset>
  );
}

interface PartProps {
  readonly kind: ComponentKind;
  readonly components: readonly ComponentInfo[];
  readonly part: Part | undefined;
  readonly onChange: (part: Part) => void;
}

function PartCard({ kind, components, part, onChange }: PartProps): ReactNode {
  const [title, note] = COMPONENT_KINDS[kind];
  const component = components.find((each) => (part ? each.id === part.component : each.default));
  const options = components.map(({ id, name }) => [id, name] as const);
  return (
    <Card title={title} note={note}>
      <SelectField
        label="Component"
        hint={component?.description}
        value={component?.id ?? ""}
        options={component ? options : [["", "(removed)"], ...options]}
        onChange={(id) => onChange({ component: id })}
      />
      {component?.parameters.map((parameter) => (
        <SettingFields
          key={`${component.id} ${parameter.name}`}
          parameter={parameter}
          setting={part?.params?.[parameter.name]}
          onChange={(setting) =>
            onChange({ component: component.id, params: withEntry(part?.params, parameter.name, setting) })
          }
        />
      ))}
    </Card>
  );
}

function Builder({
  agent,
  components,
}: {
  readonly agent?: AgentInfo;
  readonly components: readonly ComponentInfo[];
}): ReactNode {
  const navigate = useNavigate();
  const [first] = useState<BoaParty>(agent?.boa ?? { name: "" });
  const [body, setBody] = useState(first);
  const saving = useAction(
    () => (agent ? call("updateBoaParty", { id: agent.id, body }) : call("createBoaParty", { body })),
    () => navigate(AGENTS.to, { state: SKIP_UNSAVED_GUARD }),
  );
  return (
    <Form onSubmit={() => saving.mutate()}>
      <Page
        title={agent?.name ?? "Build a BOA party"}
        parent={AGENTS}
        summary="Four components, each of which can be swapped and tuned alone"
      >
        <UnsavedGuard unsaved={body !== first} />
        <div className="columns with-aside">
          <div className="columns">
            {KINDS.map((kind) => (
              <PartCard
                key={kind}
                kind={kind}
                components={components.filter((each) => each.kind === kind)}
                part={body[kind]}
                onChange={(part) => setBody({ ...body, [kind]: part })}
              />
            ))}
          </div>
          <div className="sticky">
            <Card>
              <div role="status">
                <Facts look="stats" facts={[["Parties", whole(partyCountOf(body))]]} />
              </div>
              <p className="hint">With ranges, it enters a tournament as one party for each combination of values.</p>
              <TextField
                label="Name"
                required
                maxLength={100}
                value={body.name}
                onChange={(name) => setBody({ ...body, name })}
              />
              <Failure error={saving.error} />
              <Button look="primary large" type="submit" icon={Save} busy={saving.isPending}>
                Save
              </Button>
            </Card>
          </div>
        </div>
      </Page>
    </Form>
  );
}

export function BoaPage(): ReactNode {
  const { id } = useParams();
  const [agentQuery, componentQuery] = [useApi("listAgents", {}, { fresh: true }), useApi("listComponents")];
  return (
    <Loaded query={componentQuery}>
      {(components) => (
        <Loaded query={agentQuery}>
          {(agents) => {
            const agent = agents.find((each) => each.id === id && each.boa);
            return id && !agent ? <NotFound /> : <Builder key={id} agent={agent} components={components} />;
          }}
        </Loaded>
      )}
    </Loaded>
  );
}
