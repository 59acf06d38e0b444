import type { AgentInfo } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { counted } from "../format.ts";
import { Card } from "../ui/card.tsx";
import { ConfirmButton } from "../ui/dialog.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Empty, Failure } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { AgentsPage, KINDS, ParameterList } from "./agents-page.tsx";

const KIND_NAMES = { upload: "uploaded", boa: "BOA party", competitor: "competitor" };

function Name({ agent: { id, name, kind, variants } }: { readonly agent: AgentInfo }): ReactNode {
  return (
    <span className="row">
      {kind === "boa" ? <Link to={`/agents/boa/${encodeURIComponent(id)}`}>{name}</Link> : <strong>{name}</strong>}
      {kind !== "built-in" && kind !== "framework" && <Badge tone="info">{KIND_NAMES[kind]}</Badge>}
      {variants > 1 && <Badge>{counted(variants, "party", "parties")}</Badge>}
    </span>
  );
}

const COLUMNS: Column<AgentInfo>[] = [
  { title: "Name", cell: (agent) => <Name agent={agent} /> },
  {
    title: "Description",
    cell: ({ description, boa }) => (
      <span className="lines">
        {description ?? (boa && KINDS.map((kind) => `${kind}: ${boa[kind]?.component ?? "default"}`).join(", "))}
      </span>
    ),
  },
  { title: "Protocols", minor: true, cell: (agent) => agent.protocols?.join(", ") ?? "all" },
  { title: "Parameters", minor: true, cell: (agent) => <ParameterList parameters={agent.parameters} /> },
];

export function AgentList(): ReactNode {
  const removing = useAction((id: string) => call("deleteAgent", { id }));
  const removal: Column<AgentInfo> = {
    title: "Actions",
    untitled: true,
    numeric: true,
    cell: ({ id, name, kind }) =>
      kind !== "competitor" && (
        <ConfirmButton quiet title={`Remove ${name}?`} verb="Remove" onConfirm={() => removing.mutate(id)}>
          Results that it has played keep its name.
        </ConfirmButton>
      ),
  };
  const section = (title: string, rows: AgentInfo[], columns: Column<AgentInfo>[]): ReactNode => (
    <Card title={title}>
      {rows.length > 0 ? (
        <Table label={title} columns={columns} rows={rows} rowKey={({ id }) => id} />
      ) : (
        <Empty title="None yet">Upload an agent in any language, or build one from BOA components.</Empty>
      )}
    </Card>
  );
  return (
    <AgentsPage tab={0}>
      <Failure error={removing.error} />
      <Loaded query={useApi("listAgents")}>
        {(agents) => (
          <>
            {section(
              "Your agents",
              agents.filter(({ kind }) => kind !== "built-in" && kind !== "framework"),
              [...COLUMNS, removal],
            )}
            {section(
              "Built-in agents",
              agents.filter(({ kind, role }) => kind === "built-in" && role !== "mediator"),
              COLUMNS,
            )}
            {section(
              "Built-in mediators",
              agents.filter(({ kind, role }) => kind === "built-in" && role === "mediator"),
              COLUMNS,
            )}
            {agents.some(({ kind }) => kind === "framework") &&
              section(
                "Classes of other frameworks",
                agents.filter(({ kind }) => kind === "framework"),
                COLUMNS.slice(0, 2),
              )}
          </>
        )}
      </Loaded>
    </AgentsPage>
  );
}
