// Gives each granted address a place on a sandbox's own loopback, where the handover listens for it.

import { isIP } from "node:net";
import type { Address } from "../address.ts";

export const USUAL_HOSTS = "127.0.0.1 localhost sandbox\n::1 localhost\n";
const FIRST_UNPRIVILEGED_PORT = 1024;

/**
 * The capability holds in the sandbox's own network alone. For any other user than 0, bubblewrap runs the command in
 * a second user namespace, whose capabilities do not reach that network. Outside, the user stays the arena's.
 */
const LOW_PORT_ARGUMENTS = ["--uid", "0", "--gid", "0", "--cap-add", "CAP_NET_BIND_SERVICE"];

interface Forward {
  readonly inside: Address;
  readonly outside: Address;
}

interface PlacedAddresses {
  readonly forwards: readonly Forward[];
  /** The sandbox's /etc/hosts. */
  readonly hosts: string;
  /** What bubblewrap needs so that the ports can be opened. */
  readonly arguments: readonly string[];
}

export function placeAddresses(addresses: readonly Address[]): PlacedAddresses {
  const names = [...new Set(addresses.map(({ host }) => host))].filter((host) => !isIP(host) && host !== "localhost");
  const numberOf = (host: string): string => {
    const index = names.indexOf(host) + 1;
    return index > 0 ? `127.86.${index >> 8}.${index & 255}` : host === "localhost" ? "127.0.0.1" : host;
  };
  const all = addresses.map((outside) => ({ inside: { host: numberOf(outside.host), port: outside.port }, outside }));
  return {
    forwards: [...new Map(all.map((each) => [JSON.stringify(each.inside), each])).values()],
    hosts: USUAL_HOSTS + names.map((name) => `${numberOf(name)} ${name}\n`).join(""),
    arguments: addresses.some(({ port }) => port < FIRST_UNPRIVILEGED_PORT) ? LOW_PORT_ARGUMENTS : [],
  };
}
