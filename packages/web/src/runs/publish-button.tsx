import type { PublicationLevel } from "@arena/server/contract/types";
import { Globe } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Check } from "../ui/fields.tsx";

const LEVELS: Record<PublicationLevel, [label: string, hint: string]> = {
  standings: ["Standings alone", "Names and scores."],
  sessions: ["With sessions", "Also the scenarios, their profiles and every offer. They are then no longer secret."],
  everything: [
    "Everything",
    "Also what agents printed, and error text. That can quote their source and this server’s paths.",
  ],
};

interface PublishProps {
  readonly title: string;
  readonly current: PublicationLevel | null;
  readonly onPublish: (level: PublicationLevel) => void;
}

function PublishDialog({
  title,
  current,
  onPublish,
  onClose,
}: PublishProps & { readonly onClose: () => void }): ReactNode {
  const [level, setLevel] = useState(current ?? "standings");
  const publish = (): void => {
    onClose();
    onPublish(level);
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <p>Anybody who can reach this server will see it, at this page’s address.</p>
      {(Object.keys(LEVELS) as PublicationLevel[]).map((each) => (
        <Check
          key={each}
          group="level"
          label={LEVELS[each][0]}
          hint={LEVELS[each][1]}
          checked={each === level}
          onChange={() => setLevel(each)}
        />
      ))}
      <div className="dialog-actions">
        <Button onClick={onClose}>Cancel</Button>
        <Button look="primary" onClick={publish}>
          Publish
        </Button>
      </div>
    </Dialog>
  );
}

/** Asks how much to publish. */
export function PublishButton(props: PublishProps): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button icon={Globe} onClick={() => setAsking(true)}>
        Publish
      </Button>
      {asking && <PublishDialog {...props} onClose={() => setAsking(false)} />}
    </>
  );
}
