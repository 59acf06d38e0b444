import type { AgentInfo } from "@arena/server/contract/types";
import { Blocks, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { LinkButton } from "../ui/button.tsx";
import { Page, Tabs } from "../ui/page.tsx";

export const AGENTS = { to: "/agents", label: "Agents" };
const TABS = [AGENTS, { to: "/agents/components", label: "BOA components" }];

export const COMPONENT_KINDS = {
  offering: ["Offering strategy", "Decides what to offer next."],
  acceptance: ["Acceptance condition", "Decides whether to accept, counter or leave."],
  model: ["Opponent model", "Estimates what a bid is worth to an opponent."],
  strategy: ["Opponent model strategy", "Uses the model to pick among similar bids."],
} as const;

export type ComponentKind = keyof typeof COMPONENT_KINDS;
export const KINDS = Object.keys(COMPONENT_KINDS) as ComponentKind[];

export function ParameterList({ parameters }: Pick<AgentInfo, "parameters">): ReactNode {
  return (
    <span className="row">
      {parameters.map(({ name, default: usual, description }) => (
        <code key={name} className="nowrap" title={description ?? undefined}>
          {usual === null || usual === undefined ? name : `${name}=${usual}`}
        </code>
      ))}
    </span>
  );
}

/** The page around the lists of agents and of components. */
export function AgentsPage({ tab, children }: { readonly tab: number; readonly children: ReactNode }): ReactNode {
  const actions = (
    <>
      <LinkButton icon={Upload} to="/agents/upload">
        Upload
      </LinkButton>
      <LinkButton look="primary" icon={Blocks} to="/agents/boa">
        Build a BOA party
      </LinkButton>
    </>
  );
  return (
    <Page title="Agents" actions={actions}>
      <Tabs label="Lists" tabs={TABS.map((each, i) => ({ ...each, current: i === tab }))} />
      {children}
    </Page>
  );
}
