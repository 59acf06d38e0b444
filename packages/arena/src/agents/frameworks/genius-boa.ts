import type { Params } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";
import type { BoaComponents } from "./bridge.ts";
import { CLASS_NAME } from "./names.ts";

/** The name, after `genius:`, of a party that is made of Genius's BOA components. */
export const GENIUS_BOA = "boaparty";

/** From our name for each kind of component to the Genius bridge's. */
const KINDS = { offering: "offering", acceptance: "acceptance", model: "model", strategy: "selection" };
const DEFAULTS: Params = {
  model: "genius.core.boaframework.NoModel",
  strategy: "negotiator.boaframework.omstrategy.NullStrategy",
};

function refuse(problem: string): never {
  throw new InputError(`agent genius:${GENIUS_BOA}: ${problem}`);
}

/** Reads parameters that are written as for the agent `boa`, with classes for components: `offering=CLASS,offering.e=0.2`. */
export function geniusBoaComponents(params: Params): BoaComponents {
  const unknown = Object.keys(params).find((name) => !Object.hasOwn(KINDS, name.split(".")[0]!));
  if (unknown)
    refuse(`there is no parameter "${unknown}"; it has ${Object.keys(KINDS).join(", ")}, and offering.e and the like`);
  const components = Object.entries(KINDS).map(([kind, key]) => {
    const className = String(params[kind] ?? DEFAULTS[kind] ?? "");
    if (!CLASS_NAME.test(className)) refuse(`name a class of Genius as its ${kind}, as in ${kind}=CLASS`);
    const own = Object.entries(params).flatMap(([name, value]) => {
      if (!name.startsWith(`${kind}.`)) return [];
      if (typeof value !== "number") refuse(`${name} takes a number, not "${value}"`);
      return [[name.slice(kind.length + 1), value] as const];
    });
    return [key, { class: className, params: Object.fromEntries(own) }] as const;
  });
  return Object.fromEntries(components);
}
