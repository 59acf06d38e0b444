import { isIP } from "node:net";

/** A TCP address. An IPv6 host has no brackets. */
export interface Address {
  readonly host: string;
  readonly port: number;
}

const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([a-z\d_][\w.-]{0,252})):(\d{1,5})$/i;

/** Reads HOST:PORT. Null for any other text. */
export function parseAddress(text: string): Address | null {
  const [, bracketed, plain, digits] = HOST_AND_PORT.exec(text) ?? [];
  const host = (bracketed ?? plain)?.toLowerCase();
  const port = Number(digits);
  if (host === undefined || port < 1 || port > 65535) return null;
  // A resolver reads a name such as 127.1 or 0x7f000001 as a number.
  const isNumeric = bracketed !== undefined || /(?:^|\.)(?:\d+|0x[\da-f]*)\.?$/.test(host);
  return isNumeric && isIP(host) === 0 ? null : { host, port };
}

export const addressText = ({ host, port }: Address): string => `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;

/** A sandbox's network is a loopback alone. Any name can be pointed at it, but no other machine's number. */
export const canForward = ({ host }: Address): boolean => isIP(host) === 0 || host === "::1" || host.startsWith("127.");
