import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { call } from "../api/client.ts";
import { useAgentUpload, useUpload } from "../api/use-upload.ts";
import { Card } from "../ui/card.tsx";
import { TextField } from "../ui/fields.tsx";
import { FileDrop } from "../ui/file-drop.tsx";
import { Page } from "../ui/page.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";
import { AGENTS, COMPONENT_KINDS } from "./agents-page.tsx";
import { AGENT_FILES, CHECKING, Checklist } from "./checklist.tsx";

function AgentUpload(): ReactNode {
  const [name, setName] = useState("");
  const upload = useAgentUpload((files) => call("uploadAgent", { body: { name: name.trim() || undefined, files } }));
  const agent = upload.data?.agent;
  return (
    <Card title="An agent" note="It is checked in the sandbox, and kept if it passes.">
      <TextField
        label="Name"
        placeholder="that of its file or folder"
        maxLength={100}
        value={name}
        onChange={setName}
      />
      <FileDrop folders busy={upload.isPending} onFiles={upload.mutate}>
        {AGENT_FILES}
      </FileDrop>
      {upload.isPending && <Loading>{CHECKING}</Loading>}
      <Failure error={upload.error} />
      {agent && (
        <Notice tone="good">
          {agent.name} passed, and can now <Link to="/sessions/new">take a seat</Link>.
        </Notice>
      )}
      {agent === null && <Notice tone="bad">It failed a check, and was not kept.</Notice>}
      {upload.data && <Checklist report={upload.data.report} />}
    </Card>
  );
}

function ComponentUpload(): ReactNode {
  const upload = useUpload((files) => call("uploadComponent", { body: { files } }));
  return (
    <Card title="A BOA component" note="One script, whose default export is the component.">
      <FileDrop busy={upload.isPending} onFiles={upload.mutate}>
        Drop a .ts or .js file here.
      </FileDrop>
      <Failure error={upload.error} />
      {upload.data && (
        <Notice tone="good">
          Added the {COMPONENT_KINDS[upload.data.kind][0].toLowerCase()} {upload.data.name}.{" "}
          <Link to="/agents/boa">Build a party with it</Link>.
        </Notice>
      )}
    </Card>
  );
}

export function UploadPage(): ReactNode {
  return (
    <Page title="Upload" parent={AGENTS}>
      <div className="columns leaning top">
        <AgentUpload />
        <ComponentUpload />
      </div>
    </Page>
  );
}
