import { Check, Copy } from "lucide-react";
import { type ReactNode, useId, useRef, useState } from "react";
import { IconButton } from "./button.tsx";

export function CopyField({ label, text }: { readonly label: string; readonly text: string }): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState(false);
  const copy = (): void => {
    // There is no clipboard over plain HTTP beyond loopback; the text is then at least selected.
    input.current?.select();
    navigator.clipboard?.writeText(text).then(
      () => setCopied(true),
      () => setCopied(false),
    );
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="copy">
        <input id={id} ref={input} readOnly value={text} onFocus={(event) => event.target.select()} />
        <IconButton label={copied ? "Copied" : "Copy"} icon={copied ? Check : Copy} onClick={copy} />
      </div>
    </div>
  );
}
