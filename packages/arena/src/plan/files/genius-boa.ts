import type { Params } from "@arena/protocol-schema";
import { builtInComponents, COMPONENT_KINDS, type ComponentKind } from "../../agents/boa.ts";
import { simpleName } from "./genius-classes.ts";

/** One component of a `boaparty` in a Genius tournament file. */
export interface GeniusComponent {
  readonly classPath: string;
  readonly parameters: Readonly<Record<string, number | string>>;
  /** What plays in its place: one of our components, or an author's file. */
  readonly counterpart: Counterpart;
}

export type Counterpart = readonly [name: string, params?: Params];

/** By the class's simple name, since Genius ships several of them in two packages. */
const COUNTERPARTS: Record<ComponentKind, Record<string, Counterpart>> = {
  offering: {
    TimeDependent_Offering: ["time-dependent"],
    GeniusTimeDependent_Offering: ["time-dependent"],
    Random_Offering: ["random"],
  },
  acceptance: {
    AC_Next: ["next"],
    AC_Const: ["const"],
    AC_Time: ["time"],
    AC_Gap: ["gap"],
    AC_Previous: ["previous"],
    AC_True: ["time", { t: 0 }],
    AC_False: ["time", { t: 1 }],
    AC_CombiMaxInWindow: ["combi"],
    AC_Uncertain: ["uncertain"],
  },
  model: {
    NoModel: ["none"],
    HardHeadedFrequencyModel: ["frequency"],
    SmithFrequencyModel: ["smith"],
    BayesianModel: ["bayesian"],
    ScalableBayesianModel: ["bayesian"],
  },
  strategy: { NullStrategy: ["none"], BestBid: ["best-bid"], OfferBestN: ["best-of-n"] },
};

export function componentCounterpart(kind: ComponentKind, classPath: string): Counterpart | undefined {
  const name = simpleName(classPath);
  return Object.hasOwn(COUNTERPARTS[kind], name) ? COUNTERPARTS[kind][name] : undefined;
}

/** The parameters that make `boa` the counterpart of a Genius BOA party. */
export function boaFromGenius(
  parts: Partial<Record<ComponentKind, GeniusComponent | undefined>>,
  warn: (message: string) => void,
): Params {
  const params: Params = {};
  for (const kind of COMPONENT_KINDS) {
    const part = parts[kind];
    if (!part) continue;
    const [name, fixed] = part.counterpart;
    // An author's file declares its parameters only once it runs, so it is given all of them.
    const declared = builtInComponents(kind).find((component) => component.name === name)?.parameters;
    params[kind] = name;
    for (const [parameter, value] of Object.entries(part.parameters)) {
      if (declared?.some((each) => each.name === parameter) ?? true) params[`${kind}.${parameter}`] = value;
      else
        warn(
          `${simpleName(part.classPath)}'s parameter ${parameter} is ignored, since our ${kind} ${name} has none like it`,
        );
    }
    for (const [parameter, value] of Object.entries(fixed ?? {})) params[`${kind}.${parameter}`] = value;
  }
  return params;
}
