import type { Params } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";

const MOST_COMBINATIONS = 10_000;
const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?`;
const RANGE = new RegExp(`^(${NUMBER})\\.\\.(${NUMBER})(?:/(${NUMBER}))?$`);
const WHOLE_NUMBER = new RegExp(`^${NUMBER}$`);
/** The first colon that is followed by `name=`. The colon of a drive letter or of `genius:CLASS` is not. */
const PARAMETERS_START = /:(?=\s*[^\s:=,/\\]+\s*=)/;

/** An agent as the user wrote it: `boulware:e=0.3,k=0`. */
interface AgentSpec {
  /** A built-in name, a path, or a framework and class. */
  readonly target: string;
  readonly params: Params;
}

function readValue(text: string): Params[string] {
  if (WHOLE_NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
  return text === "true" || text === "false" ? text === "true" : text;
}

/** One value, or with `low..high/step` every value of the range. */
function readValues(text: string, whole: string): Params[string][] {
  const range = RANGE.exec(text);
  if (!range) return [readValue(text)];
  const [low, high, step] = [Number(range[1]), Number(range[2]), Number(range[3] ?? 1)];
  const count = Math.floor((high - low) / step + 1e-9) + 1;
  if (!(step > 0 && high >= low && count <= MOST_COMBINATIONS)) {
    throw new InputError(
      `agent "${whole}": write a range as low..high/step, with a step above 0 and at most ${MOST_COMBINATIONS} values`,
    );
  }
  return Array.from({ length: count }, (_, i) => Number((low + i * step).toFixed(12)));
}

/**
 * One spec for each combination of parameter values: just one, unless a value is a range. The values in `more`, which
 * may be ranges too, override those of the text.
 */
export function parseAgent(text: string, more: Params = {}): AgentSpec[] {
  const colon = text.search(PARAMETERS_START);
  const choices = new Map<string, Params[string][]>();
  for (const pair of colon < 0 ? [] : text.slice(colon + 1).split(",")) {
    const [, name, value] = /^\s*([^\s=]+)\s*=\s*(\S.*?)\s*$/s.exec(pair) ?? [];
    if (!name || !value) {
      throw new InputError(`agent "${text}": "${pair}" is not name=value; write parameters as in boulware:e=0.3,k=0`);
    }
    if (choices.has(name)) throw new InputError(`agent "${text}": "${name}" is given twice`);
    choices.set(name, readValues(value, text));
  }
  for (const [name, value] of Object.entries(more)) {
    choices.set(name, typeof value === "string" && RANGE.test(value) ? readValues(value, text) : [value]);
  }
  let combinations: Params[] = [{}];
  for (const [name, values] of choices) {
    if (combinations.length * values.length > MOST_COMBINATIONS) {
      throw new InputError(`agent "${text}": its ranges make more than ${MOST_COMBINATIONS} parties; take wider steps`);
    }
    combinations = combinations.flatMap((params) => values.map((each) => ({ ...params, [name]: each })));
  }
  return combinations.map((params) => ({ target: colon < 0 ? text : text.slice(0, colon), params }));
}

/** How an agent with these parameters is named in results. */
export function nameWithParams(name: string, params: Params): string {
  const pairs = Object.entries(params).map(([key, value]) => `${key}=${value}`);
  return pairs.length > 0 ? `${name}:${pairs.join(",")}` : name;
}
