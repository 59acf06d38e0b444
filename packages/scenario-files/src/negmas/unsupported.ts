// What NegMAS can save and the arena does not play.
import { fieldOf } from "../data.ts";
import type { Path } from "../yaml.ts";

/** NegMAS starts the bytes of a pickled object with one of these. YAML holds the bytes in base 64. */
const PICKLE_MARKER = /^__(LAMBDAOBJ|FUNCTION_START|CLOUDPICKLE_START)__:/;

export const PICKLED =
  "this is a pickled Python function, which the arena never unpickles, since that can run any code. " +
  "In NegMAS, list its value for each outcome of the issue in a TableFun, and save the scenario again";

/** Where the data holds a pickled object; null when it holds none. Only the first few bytes of a text are decoded. */
export function pickleIn(value: unknown): Path | null {
  if (typeof value === "string") {
    return PICKLE_MARKER.test(Buffer.from(value.slice(0, 48), "base64").toString("latin1")) ? [] : null;
  }
  for (const [key, member] of typeof value === "object" ? Object.entries(value ?? {}) : []) {
    const path = pickleIn(member);
    if (path) return [key, ...path];
  }
  return null;
}

/** Why the file cannot be played, if it is the centre of an ANL 2025 scenario. */
export function multiDealFault(value: unknown): string | null {
  const type = fieldOf(value, "type");
  if (!(typeof type === "string" && /CenterUFun/i.test(type)) && fieldOf(value, "n_edges") === undefined) return null;
  return (
    "this is a multi-deal scenario (ANL 2025), whose centre is paid for a sequence of deals, and the arena does not play those. " +
    "Run it with the anl2025 package, or write one of its deals as a scenario with a domain and two profiles"
  );
}
