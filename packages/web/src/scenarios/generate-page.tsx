import { SCENARIO_LEAGUES, type ScenarioLeague } from "@arena/domain";
import { Dices } from "lucide-react";
import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { NumberField, SelectField, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { Failure } from "../ui/states.tsx";
import { Editor, useUnsavedScenario } from "./editor.tsx";
import { SCENARIOS } from "./scenario-list.tsx";

const FIRST = { parties: 2, issues: 5, fewest: 3, most: 6, reservation: 0, discount: 1 };

export function GeneratePage(): ReactNode {
  const [incoming, openInEditor] = useUnsavedScenario("generated");
  const [name, setName] = useState("");
  const [league, setLeague] = useState<ScenarioLeague | "">("");
  const [numbers, setNumbers] = useState<typeof FIRST & { opposition?: number; seed?: number }>(FIRST);
  const { fewest, most, ...rest } = numbers;
  const options = league ? { league, seed: rest.seed } : { ...rest, values: [fewest, most] as [number, number] };
  const generating = useAction(
    () => call("generateScenario", { body: { ...options, name: name.trim() || undefined } }),
    openInEditor,
  );
  if (incoming) return <Editor incoming={incoming} />;
  const bound = (key: keyof typeof numbers): { value: number | undefined; onChange: (value?: number) => void } => ({
    value: numbers[key],
    onChange: (value) => setNumbers({ ...numbers, [key]: value }),
  });
  return (
    <Page
      title="Generate a scenario"
      parent={SCENARIOS}
      summary="It opens in the editor, and is stored when you save it"
    >
      <Card>
        <Form onSubmit={() => generating.mutate()}>
          <div className="fields">
            <TextField label="Name" placeholder="optional" maxLength={100} value={name} onChange={setName} />
            <SelectField
              label="League"
              hint="Makes a scenario of the kind that this league played."
              value={league}
              options={[["", "none"], ...SCENARIO_LEAGUES]}
              onChange={setLeague}
            />
            {!league && (
              <>
                <NumberField label="Parties" min={2} max={100} step={1} {...bound("parties")} />
                <NumberField label="Issues" min={1} max={1000} step={1} {...bound("issues")} />
                <NumberField label="Fewest values of an issue" min={2} step={1} {...bound("fewest")} />
                <NumberField label="Most values of an issue" min={2} step={1} {...bound("most")} />
                <NumberField
                  label="Opposition"
                  placeholder="as it falls"
                  hint="0 lets all have their best bid."
                  min={0}
                  {...bound("opposition")}
                  onClear={bound("opposition").onChange}
                />
                <NumberField label="Reservation value" min={0} max={1} {...bound("reservation")} />
                <NumberField label="Discount" min={0.001} max={1} {...bound("discount")} />
              </>
            )}
            <NumberField
              label="Seed"
              placeholder="none"
              hint="It repeats a scenario, for whoever finds it. Give none for a competition."
              step={1}
              {...bound("seed")}
              onClear={bound("seed").onChange}
            />
          </div>
          <Failure error={generating.error} />
          <div className="row">
            <Button look="primary" type="submit" icon={Dices} busy={generating.isPending}>
              Generate
            </Button>
          </div>
        </Form>
      </Card>
    </Page>
  );
}
