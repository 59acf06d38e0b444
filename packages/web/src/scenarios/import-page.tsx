import type { ReactNode } from "react";
import { call } from "../api/client.ts";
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
  if (incoming) return <Editor incoming={incoming} />;
  return (
    <Page title="Import a scenario" parent={SCENARIOS} summary="It opens in the editor, and is stored when you save it">
      <Card>
        <FileDrop folders busy={reading.isPending} onFiles={reading.mutate}>
          Drop one scenario here: an Arena YAML or JSON file, or a domain with its profiles from Genius, GeniusWeb or
          NegMAS.
        </FileDrop>
        <Failure error={reading.error} />
      </Card>
    </Page>
  );
}
