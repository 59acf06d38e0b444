import { type ReactNode, useState } from "react";
import { Outlet } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useIdentity } from "../api/hooks.ts";
import { currentToken, storeToken, tokenIn } from "../api/token.ts";
import { Button } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { TextField } from "../ui/fields.tsx";
import { Form } from "../ui/form.tsx";
import { Page } from "../ui/page.tsx";
import { Failure } from "../ui/states.tsx";

async function signIn(text: string): Promise<void> {
  const before = currentToken();
  storeToken(tokenIn(text));
  await call("me").catch((error) => {
    storeToken(before);
    throw error;
  });
}

export function SignIn(): ReactNode {
  const [text, setText] = useState("");
  const signing = useAction(signIn);
  return (
    <Card
      title="Sign in"
      note="The organiser’s link is printed by arena serve. A competitor gets a token from the organiser."
    >
      <Form onSubmit={() => signing.mutate(text)}>
        <TextField label="Token or link" type="password" required value={text} onChange={setText} />
        <Failure error={signing.error} />
        <Button look="primary" type="submit" busy={signing.isPending}>
          Sign in
        </Button>
      </Form>
    </Card>
  );
}

/** Shows its children, or else the routes below it, to the organiser alone. */
export function OrganiserOnly({ children }: { readonly children?: ReactNode }): ReactNode {
  if (useIdentity()?.role === "organiser") return children ?? <Outlet />;
  return (
    <div className="narrow">
      <Page title="This page is for the organiser">
        <SignIn />
      </Page>
    </div>
  );
}
