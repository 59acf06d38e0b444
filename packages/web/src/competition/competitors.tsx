import type { Competitor, ResponseBody } from "@arena/server/contract/types";
import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { CopyField } from "../ui/copy.tsx";
import { ConfirmButton, Dialog } from "../ui/dialog.tsx";
import { SelectField, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Empty, Failure } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { joinCommand, MODES, PRESENCE_MS, Presence } from "./presence.tsx";

type Issued = ResponseBody<"createCompetitor">;

function TokenDialog({
  issued: { competitor, token },
  onClose,
}: {
  readonly issued: Issued;
  readonly onClose: () => void;
}): ReactNode {
  return (
    <Dialog title={`The token of ${competitor.name}`} onClose={onClose}>
      <p>Send it to them now: it is shown only this once.</p>
      <CopyField label="Token" text={token} />
      <CopyField label="Link to their own page" text={`${location.origin}/#token=${token}`} />
      {competitor.mode !== "upload" && <CopyField label="Command to connect an agent" text={joinCommand(token)} />}
      <div className="dialog-actions">
        <Button look="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

function AddCompetitor({ onIssued }: { readonly onIssued: (issued: Issued) => void }): ReactNode {
  const [name, setName] = useState("");
  const [mode, setMode] = useState<Competitor["mode"]>("any");
  const adding = useAction(() => call("createCompetitor", { body: { name, mode } }), onIssued);
  return (
    <Card title="Add a competitor">
      <Form onSubmit={() => adding.mutate()}>
        <TextField label="Name" required maxLength={100} value={name} onChange={setName} />
        <SelectField
          label="Takes part"
          hint="An agent that connects can remember every profile that it is dealt. An upload cannot."
          value={mode}
          options={Object.entries(MODES) as [Competitor["mode"], string][]}
          onChange={setMode}
        />
        <Failure error={adding.error} />
        <Button look="primary" type="submit" icon={UserPlus} busy={adding.isPending}>
          Add
        </Button>
      </Form>
    </Card>
  );
}

export function Competitors(): ReactNode {
  const query = useApi("listCompetitors", {}, { every: PRESENCE_MS });
  const [issued, setIssued] = useState<Issued | null>(null);
  const [added, setAdded] = useState("");
  const renewing = useAction((id: string) => call("renewToken", { id }), setIssued);
  const revoking = useAction((id: string) => call("revokeCompetitor", { id }));
  const columns: Column<Competitor>[] = [
    { title: "Name", cell: ({ id, name }) => <Link to={`/competitors/${encodeURIComponent(id)}`}>{name}</Link> },
    { title: "Status", cell: (competitor) => <Presence competitor={competitor} /> },
    { title: "Takes part", minor: true, cell: ({ mode }) => MODES[mode] },
    { title: "Entry", minor: true, cell: ({ entry }) => (entry === null ? "–" : `version ${entry}`) },
    {
      title: "Actions",
      untitled: true,
      cell: ({ id, name, revoked }) => (
        <span className="row end">
          <ConfirmButton
            quiet
            title={`Issue a new token for ${name}?`}
            verb="New token"
            onConfirm={() => renewing.mutate(id)}
          >
            The last one stops working.
          </ConfirmButton>
          {!revoked && (
            <ConfirmButton
              quiet
              title={`Revoke the token of ${name}?`}
              verb="Revoke"
              onConfirm={() => revoking.mutate(id)}
            >
              They can no longer connect, submit or sign in. Their results stay.
            </ConfirmButton>
          )}
        </span>
      ),
    },
  ];
  const connected = query.data?.filter(({ connections }) => connections > 0).length;
  // A no-break space keeps the line's height while loading, so that the form does not move under the pointer.
  const summary = query.data ? `${connected} of ${query.data.length} connected` : "\u00a0";
  return (
    <Page title="Competitors" summary={summary}>
      <Failure error={renewing.error ?? revoking.error} />
      <div className="columns with-aside">
        <Card>
          <Loaded query={query}>
            {(competitors) =>
              competitors.length > 0 ? (
                <Table label="Competitors" columns={columns} rows={competitors} rowKey={({ id }) => id} />
              ) : (
                <Empty title="No competitors yet">
                  Each gets a token with which to connect or upload an agent, and can then be chosen for a tournament.
                </Empty>
              )
            }
          </Loaded>
        </Card>
        <AddCompetitor
          key={added}
          onIssued={(fresh) => {
            setAdded(fresh.competitor.id);
            setIssued(fresh);
          }}
        />
      </div>
      {issued && <TokenDialog issued={issued} onClose={() => setIssued(null)} />}
    </Page>
  );
}
