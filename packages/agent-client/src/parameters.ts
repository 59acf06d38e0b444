import type { ParameterSpec, Params } from "@arena/protocol-schema";

/** A setting that users may change, as in `boulware:e=0.3`. Its type is that of its default. */
export interface Parameter {
  readonly description: string;
  readonly default: number | string | boolean;
  /** The least and the greatest value of a number, both allowed. */
  readonly min?: number;
  readonly max?: number;
}

/** Parameters by name. */
export type ParameterTable = Readonly<Record<string, Parameter>>;

type Widened<T> = T extends number ? number : T extends boolean ? boolean : string;

/** A value for each declared parameter. */
export type ParamsOf<P extends ParameterTable> = { readonly [Name in keyof P]: Widened<P[Name]["default"]> };

export function parameterSpecs(table: ParameterTable): ParameterSpec[] {
  return Object.entries(table).map(([name, parameter]) => ({ name, ...parameter }));
}

function checked(spec: ParameterSpec, value: Params[string]): Params[string] {
  if (typeof spec.default === "string") return String(value);
  const problem = (wanted: string): RangeError =>
    new RangeError(`parameter "${spec.name}" takes ${wanted}, not ${JSON.stringify(value)}`);
  if (typeof spec.default === "boolean" && typeof value !== "boolean") throw problem("true or false");
  if (typeof spec.default !== "number") return value;
  if (typeof value !== "number" || Number.isNaN(value)) throw problem("a number");
  if (value < (spec.min ?? -Infinity)) throw problem(`at least ${spec.min}`);
  if (value > (spec.max ?? Infinity)) throw problem(`at most ${spec.max}`);
  return value;
}

/** The defaults, overridden by `given`. Throws a RangeError for an unknown name, a wrong type or a value out of range. */
export function resolveParams(specs: readonly ParameterSpec[], given: Readonly<Params>): Params {
  const params: Params = {};
  for (const spec of specs) if (spec.default != null) params[spec.name] = spec.default;
  for (const [name, value] of Object.entries(given)) {
    const spec = specs.find((candidate) => candidate.name === name);
    if (!spec) {
      const known = specs.length > 0 ? `the parameters are ${specs.map((s) => s.name).join(", ")}` : "it takes none";
      throw new RangeError(`there is no parameter "${name}"; ${known}`);
    }
    params[name] = checked(spec, value);
  }
  return params;
}
