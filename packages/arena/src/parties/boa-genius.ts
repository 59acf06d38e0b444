import type { Params } from "@arena/protocol-schema";
import { InputError } from "../errors.ts";
import { builtInComponents, COMPONENT_KINDS, type ComponentKind } from "./boa.ts";

/** One component of a `boaparty` in a Genius tournament file. */
export interface GeniusComponent {
  readonly classPath: string;
  readonly parameters: Readonly<Record<string, number | string>>;
}

/** By the class's simple name, since Genius ships several of them in two packages. */
const COUNTERPARTS: Record<ComponentKind, Record<string, readonly [name: string, params?: Params]>> = {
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

/** The parameters that make `boa` the counterpart of a Genius BOA party. Throws an InputError for classes that we lack. */
export function boaFromGenius(
  parts: Partial<Record<ComponentKind, GeniusComponent | undefined>>,
  warn: (message: string) => void,
): Params {
  const params: Params = {};
  const missing: string[] = [];
  for (const kind of COMPONENT_KINDS) {
    const part = parts[kind];
    if (!part) continue;
    const className = part.classPath
      .replace(/\.class$/, "")
      .split(/[./\\]/)
      .at(-1)!;
    if (!Object.hasOwn(COUNTERPARTS[kind], className)) {
      missing.push(`the ${kind} ${part.classPath} (we have ${Object.keys(COUNTERPARTS[kind]).join(", ")})`);
      continue;
    }
    const [name, fixed] = COUNTERPARTS[kind][className]!;
    const declared = builtInComponents(kind).find((component) => component.name === name)!.parameters;
    params[kind] = name;
    for (const [parameter, value] of Object.entries({ ...part.parameters, ...fixed })) {
      const number = String(value).trim() === "" ? Number.NaN : Number(value);
      if (declared.some((each) => each.name === parameter))
        params[`${kind}.${parameter}`] = Number.isNaN(number) ? value : number;
      else warn(`${className}'s parameter ${parameter} is ignored, since our ${kind} ${name} has none like it`);
    }
  }
  if (missing.length > 0) throw new InputError(`there is no counterpart of ${missing.join(", nor of ")}`);
  return params;
}
