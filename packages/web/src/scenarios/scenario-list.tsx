import { Dices, FileUp, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useApi } from "../api/hooks.ts";
import { counted } from "../format.ts";
import { LinkButton } from "../ui/button.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Badge, Empty } from "../ui/states.tsx";

export const SCENARIOS = { to: "/scenarios", label: "Scenarios" };
export const scenarioPath = (id: string): string => `/scenarios/edit/${encodeURIComponent(id)}`;

export function ScenarioList(): ReactNode {
  const actions = (
    <>
      <LinkButton icon={FileUp} to="/scenarios/import">
        Import
      </LinkButton>
      <LinkButton icon={Dices} to="/scenarios/generate">
        Generate
      </LinkButton>
      <LinkButton look="primary" icon={Plus} to="/scenarios/new">
        New scenario
      </LinkButton>
    </>
  );
  return (
    <Page title="Scenarios" summary="What is negotiated, and what each side wants" actions={actions}>
      <Loaded query={useApi("listScenarios")}>
        {(scenarios) => (
          <div className="tiles">
            {scenarios.length === 0 && <Empty title="No scenarios" />}
            {scenarios
              .toSorted((a, b) => Number(a.builtIn) - Number(b.builtIn))
              .map(({ id, name, description, builtIn, issues, outcomes, profiles }) => (
                <Link key={id} className="card tile" to={scenarioPath(id)}>
                  <div className="row spread">
                    <h2>{name}</h2>
                    {!builtIn && <Badge tone="info">yours</Badge>}
                  </div>
                  <p className="muted small filler">{description}</p>
                  <strong className="small">
                    {[
                      counted(profiles.length, "profile"),
                      counted(issues, "issue"),
                      counted(BigInt(outcomes), "outcome"),
                    ].join(" · ")}
                  </strong>
                </Link>
              ))}
          </div>
        )}
      </Loaded>
    </Page>
  );
}
