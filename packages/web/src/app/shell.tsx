import type { Identity } from "@arena/server/contract/types";
import { useQuery } from "@tanstack/react-query";
import { LogOut } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Link, NavLink, Outlet, ScrollRestoration, useLocation } from "react-router";
import { ApiError, call } from "../api/client.ts";
import { IdentityContext } from "../api/hooks.ts";
import { currentToken, storeToken } from "../api/token.ts";
import { IconButton } from "../ui/button.tsx";
import { Loaded } from "../ui/loaded.tsx";
import logo from "../ui/logo.svg";
import { Notice } from "../ui/states.tsx";

const SECTIONS = ["Sessions", "Tournaments", "Scenarios", "Agents", "Play", "Competitions"];

async function whoAmI(): Promise<{ identity: Identity | null; refused?: true }> {
  try {
    return { identity: currentToken() ? await call("me") : null };
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 401) throw error;
    storeToken(null);
    return { identity: null, refused: true };
  }
}

function signOut(): void {
  storeToken(null);
  location.assign("/");
}

function Masthead({ identity }: { readonly identity: Identity | null | undefined }): ReactNode {
  return (
    <header className="masthead">
      <div className="masthead-row">
        <Link className="brand" to="/">
          <img src={logo} alt="" width={28} height={28} />
          Negotiation Arena
        </Link>
        {identity?.role === "organiser" && (
          <nav aria-label="Sections">
            {SECTIONS.map((section) => (
              <NavLink key={section} to={`/${section.toLowerCase()}`}>
                {section}
              </NavLink>
            ))}
          </nav>
        )}
        {identity && (
          <div className="identity">
            {identity.competitor?.name ?? "Organiser"}
            <IconButton label="Sign out" icon={LogOut} onClick={signOut} />
          </div>
        )}
      </div>
    </header>
  );
}

export function Shell(): ReactNode {
  const me = useQuery({ queryKey: ["identity"], queryFn: whoAmI, refetchOnWindowFocus: false });
  const main = useRef<HTMLElement>(null);
  const { pathname, key } = useLocation();
  // Navigation may remove the focused link. Focus then moves to the top of the new page, for keyboard users.
  useEffect(() => {
    if (pathname && key !== "default" && document.activeElement === document.body)
      main.current!.focus({ preventScroll: true });
  }, [pathname, key]);
  return (
    <>
      <button type="button" className="skip" onClick={() => main.current!.focus()}>
        Skip to the content
      </button>
      <Masthead identity={me.data?.identity} />
      <main ref={main} tabIndex={-1} className="stack">
        {me.data?.refused && <Notice tone="warn">This server does not know your token, so you are signed out.</Notice>}
        <Loaded query={me}>
          {({ identity }) => (
            <IdentityContext value={identity}>
              <Outlet />
            </IdentityContext>
          )}
        </Loaded>
      </main>
      <ScrollRestoration />
    </>
  );
}
