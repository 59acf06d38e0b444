import { InputError } from "@arena/text/errors";
import { amop } from "./amop.ts";
import { feedback } from "./feedback.ts";
import { majority } from "./majority.ts";
import { mediator } from "./mediator.ts";
import type { Protocol } from "./protocol.ts";
import { saop } from "./saop.ts";

/** The one table of protocols. Flags, files, the API, the web app and the JSON Schemas all take their list from it. */
export const protocols: readonly Protocol[] = [saop, amop, majority, mediator, feedback];

export const protocolNames: readonly string[] = protocols.map(({ name }) => name);

export function protocolNamed(name: string): Protocol {
  const found = protocols.find((protocol) => protocol.name === name);
  if (!found) throw new InputError(`there is no protocol "${name}"; choose from ${protocolNames.join(", ")}`);
  return found;
}

/** A session's rules with the protocol's title added, for a page that shows them. */
export function withProtocolTitle<Rules extends { readonly protocol: string }>(
  rules: Rules,
): Rules & { protocolTitle: string } {
  return { ...rules, protocolTitle: protocols.find(({ name }) => name === rules.protocol)?.title ?? rules.protocol };
}
