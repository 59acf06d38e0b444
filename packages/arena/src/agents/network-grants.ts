// Reads the setting `network`. NAME grants an agent the whole network, and NAME=HOST:PORT one address.

import { type Address, addressText, canForward, parseAddress } from "@arena/sandbox/address";
import { InputError } from "@arena/text/errors";

const EVERY_AGENT = "*";
/** An agent's own name has an equals sign only in a parameter, as in `llm:e=1,model=small`. */
const MEANT_AS_ADDRESS = /^[^:]*=|=[^,]*=/;

export interface NetworkAccess {
  /** The whole network. */
  readonly network: boolean;
  readonly addresses: readonly Address[];
}

interface Grant {
  readonly agent: string;
  /** Null for the whole network. */
  readonly address: Address | null;
}

function readGrant(text: string): Grant {
  const equals = text.lastIndexOf("=");
  const address = equals > 0 ? parseAddress(text.slice(equals + 1)) : null;
  return { agent: address ? text.slice(0, equals) : text, address };
}

/** Throws for a mistyped address, which must never be taken as a grant of the whole network. */
function checkedGrant(text: string): Grant {
  const grant = readGrant(text);
  const { address } = grant;
  if (!address && MEANT_AS_ADDRESS.test(text)) {
    throw new InputError(`the network grant "${text}" is not NAME=HOST:PORT, such as llm=localhost:11434`);
  }
  if (address && !canForward(address)) {
    throw new InputError(
      `the network grant "${text}" needs a host name or a loopback address; give ${address.host} a name, as in /etc/hosts`,
    );
  }
  return grant;
}

function accessFrom(grants: readonly Grant[]): NetworkAccess {
  const network = grants.some(({ address }) => address === null);
  return { network, addresses: network ? [] : grants.flatMap(({ address }) => address ?? []) };
}

/**
 * The grants as a plan keeps them: each for `*` or for one agent's full name. A name covers its variants, as `llm` does
 * `llm:e=1`. `absent` says what becomes of a grant to none of the agents.
 */
export function resolveGrants(
  given: readonly string[],
  agents: readonly string[],
  absent: "refuse" | "drop" = "refuse",
): string[] {
  const named = (agent: string): string[] =>
    agent === EVERY_AGENT ? [agent] : agents.filter((name) => name === agent || name.startsWith(`${agent}:`));
  return given.flatMap((text) => {
    // An agent's name may itself end like an address, as in `llm:host=localhost:11434`.
    const read = readGrant(text);
    const isName = named(text).length > 0 && (read.address === null || named(read.agent).length === 0);
    const { agent, address } = isName ? { agent: text, address: null } : checkedGrant(text);
    const names = named(agent);
    if (names.length === 0 && absent === "refuse") {
      throw new InputError(`the network is granted to "${agent}", but the agents are ${agents.join(", ")}`);
    }
    if (address === null) return names;
    const resolved = names.map((name) => `${name}=${addressText(address)}`);
    const mistaken = agent !== EVERY_AGENT && resolved.find((grant) => agents.includes(grant));
    if (mistaken) throw new InputError(`"${mistaken}" is both a network grant and an agent's name; rename that agent`);
    return resolved;
  });
}

/** What a plan's grants give to the agent with this name. */
export function accessOf(resolved: readonly string[], name: string): NetworkAccess {
  const grants = resolved.map((text) => {
    const grant = readGrant(text);
    return text === name && grant.agent !== EVERY_AGENT ? { agent: name, address: null } : grant;
  });
  return accessFrom(grants.filter(({ agent }) => agent === name || agent === EVERY_AGENT));
}

/** For a command that runs one agent, which gets every grant, whatever name the grant has. */
export const accessOfOnlyAgent = (given: readonly string[]): NetworkAccess => accessFrom(given.map(checkedGrant));

export const grantsAnAddress = (grants: readonly string[]): boolean => grants.some((text) => readGrant(text).address);
