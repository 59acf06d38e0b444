import { useMutation } from "@tanstack/react-query";
import { ChevronDown, Download } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { Failure } from "./states.tsx";

interface DownloadMenuProps<Format extends string> {
  readonly label: string;
  /** Each with what it is called. */
  readonly formats: Readonly<Record<Format, string>>;
  readonly save: (format: Format) => Promise<void>;
}

export function DownloadMenu<Format extends string>({ label, formats, save }: DownloadMenuProps<Format>): ReactNode {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const saving = useMutation({ mutationFn: save });
  const close = (): void => {
    setOpen(false);
    opener.current!.focus();
  };
  const choose = (format: Format): void => {
    close();
    saving.mutate(format);
  };
  return (
    <fieldset
      className="menu"
      aria-label={`${label} formats`}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || setOpen(false)}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <Button ref={opener} icon={Download} busy={saving.isPending} aria-expanded={open} onClick={() => setOpen(!open)}>
        {label} <ChevronDown />
      </Button>
      {open && (
        <div className="menu-items">
          {(Object.keys(formats) as Format[]).map((format) => (
            // Safari gives a pressed button no focus, and the blur would close the menu before the click.
            <Button
              key={format}
              look="quiet"
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => choose(format)}
            >
              {formats[format]}
            </Button>
          ))}
        </div>
      )}
      {saving.error && (
        <Dialog title="The file could not be made" onClose={saving.reset}>
          <Failure error={saving.error} />
          <Button onClick={saving.reset}>Close</Button>
        </Dialog>
      )}
    </fieldset>
  );
}
