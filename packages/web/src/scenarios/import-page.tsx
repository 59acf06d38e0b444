import type { ReactNode } from "react";
import { call } from "../api/client.ts";
import { useApi } from "../api/hooks.ts";
import { useUpload } from "../api/use-upload.ts";
import { Card } from "../ui/card.tsx";
import { FileDrop } from "../ui/file-drop.tsx";
import { Page } from "../ui/page.tsx";
import { Failure } from "../ui/states.tsx";
import { Editor, useUnsavedScenario } from "./editor.tsx";
import { SCENARIOS } from "./scenario-list.tsx";

export function ImportPage(): ReactNode {
  const [incoming, openInEditor] = useUnsavedScenario("imported");
  const reading = useUpload((files) => call("importScenario", { body: { files } }), openInEditor);
  const readable = useApi("listScenarioFormats").data?.read ?? [];
  const others = readable.filter(({ singleFile }) => !singleFile).map(({ title }) => title);
  if (incoming) return <Editor incoming={incoming} />;
  return (
    <Page title="Import a scenario" parent={SCENARIOS} summary="It opens in the editor, and is stored when you save it">
      <Card>
        <FileDrop folders busy={reading.isPending} onFiles={reading.mutate}>
          Drop one scenario here: an Arena YAML or JSON file, or a domain with its profiles
          {others.length > 0 && ` in ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(others)}`}.
        </FileDrop>
        <Failure error={reading.error} />
      </Card>
    </Page>
  );
}
