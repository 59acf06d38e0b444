import type { LucideIcon } from "lucide-react";
import { type ReactNode, useEffect, useId, useLayoutEffect, useRef, useState } from "react";
import { createPortal } from "react-dom";
import { useBlocker } from "react-router";
import { Button } from "./button.tsx";

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: DialogProps): ReactNode {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    // `close()` returns the focus to the element that opened the dialog; removing the dialog would not.
    return () => dialog.close();
  }, []);
  return createPortal(
    <dialog ref={element} aria-labelledby={id} onCancel={onClose}>
      <div className="stack">
        <h2 id={id}>{title}</h2>
        {children}
      </div>
    </dialog>,
    document.body,
  );
}

interface Question {
  readonly title: string;
  readonly verb: string;
  /** Whether the action destroys nothing, so that its button is not styled as dangerous. */
  readonly safe?: boolean;
  readonly onConfirm: () => void;
  readonly children: ReactNode;
}

function Confirm({ title, verb, safe, onConfirm, onClose, children }: Question & DialogProps): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      <div className="dialog-actions">
        <Button onClick={onClose}>Cancel</Button>
        <Button look={safe ? "primary" : "danger"} onClick={onConfirm}>
          {verb}
        </Button>
      </div>
    </Dialog>
  );
}

/** A button that asks before it does what cannot be undone. */
export function ConfirmButton({
  quiet,
  icon,
  onConfirm,
  ...question
}: Question & { quiet?: boolean; icon?: LucideIcon }): ReactNode {
  const [asking, setAsking] = useState(false);
  const confirm = (): void => {
    setAsking(false);
    onConfirm();
  };
  return (
    <>
      <Button look={quiet ? "quiet" : question.safe ? undefined : "danger"} icon={icon} onClick={() => setAsking(true)}>
        {question.verb}
      </Button>
      {asking && <Confirm {...question} onConfirm={confirm} onClose={() => setAsking(false)} />}
    </>
  );
}

/** Navigation with this state is not blocked by `UnsavedGuard`. */
export const SKIP_UNSAVED_GUARD = { settled: true };

/** Asks before the page is left or closed with unsaved work. */
export function UnsavedGuard({ unsaved, onDiscard }: { unsaved: boolean; onDiscard?: () => void }): ReactNode {
  const blocker = useBlocker(
    ({ currentLocation, nextLocation, historyAction }) =>
      unsaved &&
      currentLocation.pathname !== nextLocation.pathname &&
      (historyAction === "POP" || !nextLocation.state?.settled),
  );
  useEffect(() => {
    if (!unsaved) return;
    const ask = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [unsaved]);
  if (blocker.state !== "blocked") return null;
  const leave = (): void => {
    onDiscard?.();
    blocker.proceed();
  };
  return (
    <Confirm title="Leave without saving?" verb="Discard changes" onConfirm={leave} onClose={() => blocker.reset()}>
      Your changes have not been saved.
    </Confirm>
  );
}
