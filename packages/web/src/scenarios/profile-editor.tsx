import type { Domain, Evaluator, ScenarioProfile, Uncertainty } from "@arena/domain";
import { Copy, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Check, NumberField, Slider, TextArea, TextField } from "../ui/fields.tsx";
import { Notice } from "../ui/states.tsx";
import { Evaluations, Weights } from "./preferences-editor.tsx";

interface ProfileEditorProps {
  readonly domain: Domain;
  readonly entry: ScenarioProfile;
  readonly onChange: (entry: ScenarioProfile) => void;
  readonly onCopy: () => void;
  readonly onRemove: () => void;
}

const FIRST_UNCERTAINTY: Uncertainty = { rankingSize: 10, fixedSeed: true, elicitationCost: 0, revealUtility: false };

function UncertaintyFields({
  value,
  onChange,
}: {
  value?: Uncertainty;
  onChange: (to?: Uncertainty) => void;
}): ReactNode {
  const set = (change: Partial<Uncertainty>): void => onChange({ ...value!, ...change });
  return (
    <Card title="Uncertainty">
      <Check
        label="Preference uncertainty"
        hint="The party gets a ranking of bids in place of its utility function."
        checked={value !== undefined}
        onChange={(on) => onChange(on ? FIRST_UNCERTAINTY : undefined)}
      />
      {value && (
        <div className="fields">
          <NumberField
            label="Ranking size"
            hint="It always holds the best and the worst bid."
            min={2}
            step={1}
            value={value.rankingSize}
            onChange={(rankingSize) => set({ rankingSize })}
          />
          <NumberField
            label="Elicitation cost"
            hint="Taken from the score for each question."
            min={0}
            value={value.elicitationCost}
            onChange={(elicitationCost) => set({ elicitationCost })}
          />
          <Check
            label="Fixed seed"
            hint="Every session draws the same ranking."
            checked={value.fixedSeed}
            onChange={(fixedSeed) => set({ fixedSeed })}
          />
          <Check
            label="Access to the true function"
            hint="For testing an estimator."
            checked={value.revealUtility}
            onChange={(revealUtility) => set({ revealUtility })}
          />
        </div>
      )}
    </Card>
  );
}

export function ProfileEditor({ domain, entry, onChange, onCopy, onRemove }: ProfileEditorProps): ReactNode {
  const { profile } = entry;
  const set = (change: { reservation: number } | { discount: number } | { evaluators: Evaluator[] }): void =>
    onChange({ ...entry, profile: { ...profile, ...change } });
  const preferences = profile.kind !== "nonlinear" && {
    issues: domain.issues,
    evaluators: profile.evaluators,
    onChange: (evaluators: Evaluator[]) => set({ evaluators }),
  };
  const actions = (
    <>
      <Button look="quiet" icon={Copy} onClick={onCopy}>
        Duplicate
      </Button>
      <Button look="quiet" icon={Trash2} onClick={onRemove}>
        Remove
      </Button>
    </>
  );
  return (
    <>
      <Card title="Profile" actions={actions}>
        <TextField label="Profile name" value={entry.name} onChange={(name) => onChange({ ...entry, name })} />
        <TextField
          label="Role"
          placeholder="optional"
          hint="What a person with this profile is told that they are."
          value={entry.role ?? ""}
          onChange={(text) => onChange({ ...entry, role: text || undefined })}
        />
        <TextArea
          label="Own story"
          hint="Of the people at the table, only the one with this profile is told it."
          value={entry.description ?? ""}
          onChange={(text) => onChange({ ...entry, description: text || undefined })}
        />
        <div className="stack tight">
          <Slider
            label="Reservation value"
            value={profile.reservation}
            typed={{}}
            onChange={(reservation) => set({ reservation })}
          />
          <Slider
            label="Discount"
            value={profile.discount}
            min={0.01}
            typed={{ min: 1e-9, max: 1 }}
            onChange={(discount) => set({ discount })}
          />
          <p className="hint">
            Without an agreement the party gets its reservation value. At time t, a utility is multiplied by the
            discount to the power t.
          </p>
        </div>
        {profile.kind !== "additive" && (
          <Notice>
            This profile’s {profile.kind === "nonlinear" ? "nonlinear formula is" : "constraints are"} saved unchanged.
            To edit {profile.kind === "nonlinear" ? "it" : "them"}, export the scenario and edit the file.
          </Notice>
        )}
        {profile.kind === "additive" && profile.offset !== 0 && (
          <Notice>Every utility has {profile.offset} added to it.</Notice>
        )}
      </Card>
      {preferences && <Weights {...preferences} />}
      {preferences && <Evaluations {...preferences} />}
      <UncertaintyFields value={entry.uncertainty} onChange={(uncertainty) => onChange({ ...entry, uncertainty })} />
    </>
  );
}
