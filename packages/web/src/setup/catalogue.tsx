import type { AgentInfo, ProtocolInfo, ResponseBody, ScenarioSummary } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { useApi } from "../api/hooks.ts";
import { Loaded } from "../ui/loaded.tsx";

/** What a run can be made of. */
export interface Catalogue {
  readonly protocols: readonly ProtocolInfo[];
  readonly settings: ResponseBody<"listSettings">;
  readonly scenarios: readonly ScenarioSummary[];
  readonly agents: readonly AgentInfo[];
}

export function WithCatalogue({ children }: { readonly children: (catalogue: Catalogue) => ReactNode }): ReactNode {
  const protocolQuery = useApi("listProtocols");
  const settingQuery = useApi("listSettings");
  const scenarioQuery = useApi("listScenarios");
  const agentQuery = useApi("listAgents");
  return (
    <Loaded query={protocolQuery}>
      {(protocols) => (
        <Loaded query={settingQuery}>
          {(settings) => (
            <Loaded query={scenarioQuery}>
              {(scenarios) => (
                <Loaded query={agentQuery}>{(agents) => children({ protocols, settings, scenarios, agents })}</Loaded>
              )}
            </Loaded>
          )}
        </Loaded>
      )}
    </Loaded>
  );
}

export function agentsFor({ agents }: Catalogue, protocol: string, role: "party" | "mediator"): AgentInfo[] {
  const fit = agents.filter(
    (agent) => !agent.lacksEntry && (agent.role ?? role) === role && (agent.protocols?.includes(protocol) ?? true),
  );
  // The server's own additions first, and those made for the role before those that merely might play it.
  // The classes of other frameworks come last, since there are hundreds.
  const rank = (agent: AgentInfo): number =>
    agent.kind === "framework"
      ? 2
      : role === "mediator"
        ? Number(agent.role === null)
        : Number(agent.kind === "built-in");
  return fit.toSorted((a, b) => rank(a) - rank(b));
}

export const isMediated = ({ protocols }: Catalogue, protocol: string): boolean =>
  protocols.some(({ name, mediated }) => name === protocol && mediated);
