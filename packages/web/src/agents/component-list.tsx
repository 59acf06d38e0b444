import type { ComponentInfo } from "@arena/server/contract/types";
import type { ReactNode } from "react";
import { call } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { Card } from "../ui/card.tsx";
import { ConfirmButton } from "../ui/dialog.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Badge, Failure } from "../ui/states.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { AgentsPage, COMPONENT_KINDS, KINDS, ParameterList } from "./agents-page.tsx";

export function ComponentList(): ReactNode {
  const removing = useAction((id: string) => call("deleteComponent", { id }));
  const columns: Column<ComponentInfo>[] = [
    {
      title: "Name",
      cell: ({ id, name, builtIn, default: usual }) => (
        <span className="row">
          <strong>{name}</strong>
          {usual && <Badge>default</Badge>}
          {!builtIn && (
            <ConfirmButton quiet title={`Remove ${name}?`} verb="Remove" onConfirm={() => removing.mutate(id)}>
              Parties can no longer be built from it.
            </ConfirmButton>
          )}
        </span>
      ),
    },
    { title: "Description", cell: ({ description }) => description },
    { title: "Parameters", minor: true, cell: ({ parameters }) => <ParameterList parameters={parameters} /> },
  ];
  return (
    <AgentsPage tab={1}>
      <Failure error={removing.error} />
      <Loaded query={useApi("listComponents")}>
        {(components) =>
          KINDS.map((kind) => {
            const [title, note] = COMPONENT_KINDS[kind];
            return (
              <Card key={kind} title={title} note={note}>
                <Table
                  label={title}
                  columns={columns}
                  rows={components.filter((each) => each.kind === kind)}
                  rowKey={({ id }) => id}
                />
              </Card>
            );
          })
        }
      </Loaded>
    </AgentsPage>
  );
}
