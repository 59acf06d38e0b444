import type { ReactNode } from "react";
import { Link } from "react-router";

interface PageProps {
  readonly title: string;
  readonly parent?: { readonly to: string; readonly label: string };
  readonly summary?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, parent, summary, actions, children }: PageProps): ReactNode {
  return (
    <div className="stack">
      <title>{`${title} · Negotiation Arena`}</title>
      <div className="page-head">
        <div>
          {parent && (
            <Link className="crumb" to={parent.to}>
              ← {parent.label}
            </Link>
          )}
          <h1>{title}</h1>
          {summary && <div className="row muted">{summary}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

interface Tab {
  readonly to: string;
  readonly label: string;
  readonly current: boolean;
}

/** Tabs are links, so that each has an address. */
export function Tabs({ label, tabs }: { readonly label: string; readonly tabs: readonly Tab[] }): ReactNode {
  return (
    <nav className="tabs" aria-label={label}>
      {tabs.map((tab) => (
        <Link key={tab.to} to={tab.to} replace preventScrollReset aria-current={tab.current ? "page" : undefined}>
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}
