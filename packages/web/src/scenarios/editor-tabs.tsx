import type { Scenario, ScenarioProfile } from "@arena/domain";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useSearchParams } from "react-router";
import { freshName } from "../format.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { TextArea, TextField } from "../ui/fields.tsx";
import { Tabs } from "../ui/page.tsx";
import { DomainEditor, type Editing } from "./domain-editor.tsx";
import { addProfile, renameScenario } from "./edits.ts";
import { Preview } from "./preview.tsx";
import { ProfileEditor } from "./profile-editor.tsx";

/** A tab for the domain and one for each profile, beside the outcome space. */
export function EditorTabs({ scenario, onChange }: Editing): ReactNode {
  const [search, setSearch] = useSearchParams();
  const { domain, profiles } = scenario;
  const at = Number(search.get("profile") ?? 0) - 1;
  const entry = profiles[at];
  const change = (next: Scenario, tab: number): void => {
    onChange(next);
    setSearch({ profile: String(tab + 1) }, { replace: true, preventScrollReset: true });
  };
  const withProfiles = (list: ScenarioProfile[]): Scenario => ({ ...scenario, profiles: list });
  const copy = (): void => {
    const name = freshName(
      entry!.name,
      profiles.map((each) => each.name),
    );
    change(withProfiles([...profiles, { ...entry!, name }]), profiles.length);
  };
  const tabs = [
    { to: "?", label: "Domain", current: !entry },
    ...profiles.map(({ name }, i) => ({
      to: `?profile=${i + 1}`,
      label: name.trim() || "(no name)",
      current: i === at,
    })),
  ];
  return (
    <div className="columns leaning">
      <div className="stack">
        <div className="row">
          <div className="grow">
            <Tabs label="Parts of the scenario" tabs={tabs} />
          </div>
          <Button look="quiet" icon={Plus} onClick={() => change(addProfile(scenario), profiles.length)}>
            Add profile
          </Button>
        </div>
        {entry ? (
          <ProfileEditor
            key={at}
            {...{ domain, entry }}
            onChange={(next) => onChange(withProfiles(profiles.with(at, next)))}
            onCopy={copy}
            onRemove={() => change(withProfiles(profiles.toSpliced(at, 1)), at - 1)}
          />
        ) : (
          <>
            <Card>
              <TextField
                label="Scenario name"
                maxLength={200}
                value={scenario.name}
                onChange={(name) => onChange(renameScenario(scenario, name))}
              />
              <TextArea
                label="Description"
                hint="The story that every person at the table is told."
                value={scenario.description ?? ""}
                onChange={(text) => onChange({ ...scenario, description: text || undefined })}
              />
            </Card>
            <DomainEditor scenario={scenario} onChange={onChange} />
          </>
        )}
      </div>
      <div className="sticky">
        <Preview scenario={scenario} />
      </div>
    </div>
  );
}
