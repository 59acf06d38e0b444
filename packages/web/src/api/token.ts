import { readStored, writeStored } from "../storage.ts";

let token = readStored<string>("localStorage", "token");

export const currentToken = (): string | null => token;

export function storeToken(next: string | null): void {
  token = next;
  writeStored("localStorage", "token", next);
}

/** The token of a sign-in link, or the text itself if it is no link. */
export function tokenIn(text: string): string {
  return new URLSearchParams(text.split("#")[1]).get("token") ?? text.trim();
}

/** Takes the token out of the page's address, where a projector or a bookmark would show it. */
export function adoptLinkToken(): boolean {
  const linked = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!linked) return false;
  storeToken(linked);
  history.replaceState(history.state, "", location.pathname + location.search);
  return true;
}
