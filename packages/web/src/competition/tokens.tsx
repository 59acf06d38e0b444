import type { Competitor, ResponseBody } from "@arena/server/contract/types";
import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { call } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { Button } from "../ui/button.tsx";
import { CopyField } from "../ui/copy.tsx";
import { ConfirmButton, Dialog } from "../ui/dialog.tsx";
import { SelectField, TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Failure } from "../ui/states.tsx";
import { joinCommand, MODES } from "./presence.tsx";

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

export function ModeField({
  value,
  onChange,
}: {
  value: Competitor["mode"];
  onChange: (mode: Competitor["mode"]) => void;
}): ReactNode {
  return (
    <SelectField
      label="Takes part"
      hint="An agent that connects can remember every profile that it is dealt. An upload cannot."
      options={Object.entries(MODES) as [Competitor["mode"], string][]}
      {...{ value, onChange }}
    />
  );
}

/** Adds one competitor, as a team of `competition` if that is given, and shows its token. */
export function AddCompetitor({ competition }: { readonly competition?: string }): ReactNode {
  const [name, setName] = useState("");
  const [mode, setMode] = useState<Competitor["mode"]>(competition ? "upload" : "any");
  const adding = useAction(
    () => call("createCompetitor", { body: { name, mode, competition } }),
    () => setName(""),
  );
  return (
    <Form onSubmit={() => adding.mutate()}>
      <TextField label="Name" required maxLength={100} value={name} onChange={setName} />
      <ModeField value={mode} onChange={setMode} />
      <Failure error={adding.error} />
      <Button look="primary" type="submit" icon={UserPlus} busy={adding.isPending}>
        Add
      </Button>
      {adding.data && <TokenDialog issued={adding.data} onClose={adding.reset} />}
    </Form>
  );
}

export function TokenButtons({
  competitor: { id, name, revoked },
  quiet,
}: {
  competitor: Competitor;
  quiet?: boolean;
}): ReactNode {
  const renewing = useAction(() => call("renewToken", { id }));
  const revoking = useAction(() => call("revokeCompetitor", { id }));
  return (
    <span className="row end">
      <ConfirmButton
        quiet={quiet}
        title={`Issue a new token for ${name}?`}
        verb="New token"
        onConfirm={() => renewing.mutate()}
      >
        The earlier ones stop working.
      </ConfirmButton>
      {!revoked && (
        <ConfirmButton
          quiet={quiet}
          title={`Revoke the token of ${name}?`}
          verb="Revoke"
          onConfirm={() => revoking.mutate()}
        >
          They can no longer connect, submit or sign in. Their results stay.
        </ConfirmButton>
      )}
      <Failure error={renewing.error ?? revoking.error} />
      {renewing.data && <TokenDialog issued={renewing.data} onClose={renewing.reset} />}
    </span>
  );
}
