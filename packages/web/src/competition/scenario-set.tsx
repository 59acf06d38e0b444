import type { Body, ResponseBody, ScenarioSummary } from "@arena/server/contract/types";
import { Dices, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { useUpload } from "../api/use-upload.ts";
import { counted } from "../format.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { NumberField, SelectField } from "../ui/fields.tsx";
import { FileDrop } from "../ui/file-drop.tsx";
import { Failure, Warnings } from "../ui/states.tsx";

interface ScenarioSetProps {
  readonly title: string;
  readonly note: string;
  /** Those that may be added. */
  readonly offered: readonly ScenarioSummary[];
  readonly chosen: readonly string[];
  /** It gets a function, since generating or importing may end after other changes to the form. */
  readonly onChange: (change: (chosen: readonly string[]) => string[]) => void;
  readonly generate: Body<"generateScenario">;
  readonly usualCount: number;
}

/** The scenarios of the practice or of a stage. Generated and imported ones are stored at once. */
export function ScenarioSet({
  title,
  note,
  offered,
  chosen,
  onChange,
  generate,
  usualCount,
}: ScenarioSetProps): ReactNode {
  const [count, setCount] = useState(usualCount);
  const add = ({ ids }: Pick<ResponseBody<"addScenarios">, "ids">): void => onChange((now) => [...now, ...ids]);
  const generating = useAction(() => call("addScenarios", { body: { count, generate } }), add);
  const importing = useUpload((files) => call("addScenarios", { body: { files } }), add);
  const clear = (
    <Button look="quiet" onClick={() => onChange(() => [])}>
      Clear
    </Button>
  );
  return (
    <Card title={title} note={`${counted(chosen.length, "scenario")}. ${note}`} actions={chosen.length > 0 && clear}>
      {chosen.length > 0 && (
        <div className="row tags">
          {chosen.map((id) => (
            <span key={id} className="tag">
              {id}
              <IconButton
                label={`Remove ${id}`}
                icon={X}
                onClick={() => onChange((now) => now.filter((each) => each !== id))}
              />
            </span>
          ))}
        </div>
      )}
      <div className="generating">
        <NumberField label="How many" min={1} max={200} step={1} value={count} onChange={setCount} />
        <Button icon={Dices} busy={generating.isPending} onClick={() => generating.mutate()}>
          Generate
        </Button>
      </div>
      <SelectField
        label="Add a stored one"
        value=""
        options={[["", "Choose…"], ...offered.filter(({ id }) => !chosen.includes(id)).map(({ id }) => id)]}
        onChange={(id) => add({ ids: [id] })}
      />
      <details>
        <summary>Import</summary>
        <FileDrop folders busy={importing.isPending} onFiles={importing.mutate}>
          Drop a folder or a zip of scenarios here.
        </FileDrop>
      </details>
      <Failure error={generating.error ?? importing.error} />
      <Warnings warnings={importing.data?.warnings.slice(0, 20) ?? []} />
    </Card>
  );
}
