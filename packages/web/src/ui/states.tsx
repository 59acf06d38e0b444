import { CircleAlert, CircleCheck, Info, LoaderCircle, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

export type Tone = "info" | "good" | "warn" | "bad";

const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

interface NoticeProps {
  readonly tone?: Tone;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

export function Notice({ tone = "info", action, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice tone-${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <Icon />
      <div className="grow">{children}</div>
      {action}
    </div>
  );
}

export function Failure({ error }: { readonly error: Error | null | undefined }): ReactNode {
  return error && <Notice tone="bad">{error.message}</Notice>;
}

export function Badge({ tone, children }: { readonly tone?: Tone; readonly children: ReactNode }): ReactNode {
  return <span className={tone ? `badge tone-${tone}` : "badge"}>{children}</span>;
}

export function Loading({ children = "Loading…" }: { readonly children?: ReactNode }): ReactNode {
  return (
    <div className="state" role="status">
      <LoaderCircle className="spinning" />
      {children}
    </div>
  );
}

export function Empty({ title, action, children }: { readonly title: string } & Partial<NoticeProps>): ReactNode {
  return (
    <div className="state">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Warnings({ warnings }: { readonly warnings: readonly string[] }): ReactNode {
  return warnings.length > 0 && <Notice tone="warn">{warnings.join("\n")}</Notice>;
}
