import { InputError } from "@arena/text/errors";
import { amop } from "./amop.ts";
import { feedback } from "./feedback.ts";
import { majority } from "./majority.ts";
import { mediator } from "./mediator.ts";
import type { Protocol } from "./protocol.ts";
import { saop } from "./saop.ts";

export const protocols: readonly Protocol[] = [saop, amop, majority, mediator, feedback];

export const protocolNames: readonly string[] = protocols.map(({ name }) => name);

export function protocolNamed(name: string): Protocol {
  const found = protocols.find((protocol) => protocol.name === name);
  if (!found) throw new InputError(`there is no protocol "${name}"; choose from ${protocolNames.join(", ")}`);
  return found;
}
