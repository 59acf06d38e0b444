import type { ReactNode } from "react";
import { useRouteError } from "react-router";
import { Button, LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { Page } from "../ui/page.tsx";
import { Empty, Notice } from "../ui/states.tsx";

export function NotFound(): ReactNode {
  return (
    <Page title="Not found">
      <Card>
        <Empty title="Nothing has this address" action={<LinkButton to="/">Go to the start</LinkButton>} />
      </Card>
    </Page>
  );
}

export function ErrorPage(): ReactNode {
  const error = useRouteError();
  return (
    <Page title="This page cannot be shown">
      <Notice tone="bad" action={<Button onClick={() => location.reload()}>Reload</Button>}>
        The app has met a fault of its own. If the server has been upgraded, reloading puts it right.
      </Notice>
      {error instanceof Error && <pre>{error.message}</pre>}
    </Page>
  );
}
