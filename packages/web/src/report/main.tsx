// The page that `arena export --format html` writes. Its data is in the element #report, and it asks no server.
import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { afterFontLoads } from "../charts/theme.ts";
import { counted, whole } from "../format.ts";
import { BoaTables } from "../results/boa-tables.tsx";
import { HeadToHead, ScenarioBreakdown } from "../results/matrices.tsx";
import type { FullResults } from "../results/results.ts";
import { Standings } from "../results/standings.tsx";
import { Card } from "../ui/card.tsx";
import { Facts } from "../ui/facts.tsx";
import logo from "../ui/logo.svg";
import { Empty, Notice } from "../ui/states.tsx";
import "../styles/index.css";

interface ReportData {
  readonly title: string;
  readonly version: string;
  readonly facts: readonly [label: string, value: string][];
  readonly results: FullResults;
}

function Report({ title, version, facts, results }: ReportData): ReactNode {
  const { sessions, standings, seed, sandbox } = results;
  return (
    <>
      <header className="masthead">
        <div className="masthead-row">
          <span className="brand">
            <img src={logo} alt="" width={28} height={28} />
            Negotiation Arena
          </span>
        </div>
      </header>
      <main className="stack">
        <h1>{title}</h1>
        {sessions.played < sessions.total && (
          <Notice tone="warn">
            The run is not complete: {whole(sessions.played)} of {counted(sessions.total, "session")} played.
          </Notice>
        )}
        {standings.length === 0 ? (
          <Empty title="No results yet" />
        ) : (
          <>
            <Standings results={results} />
            <HeadToHead results={results} />
            <ScenarioBreakdown results={results} />
            <BoaTables results={results} />
          </>
        )}
        <Card title="Settings">
          <Facts
            facts={[
              ...facts,
              ["Seed", seed],
              ["Sandbox in effect", sandbox],
              ["Written by", `Negotiation Arena ${version}`],
            ]}
          />
        </Card>
      </main>
    </>
  );
}

const data: ReportData = JSON.parse(document.getElementById("report")!.textContent!);
afterFontLoads(() => createRoot(document.getElementById("root")!).render(<Report {...data} />));
