import type { Params } from "@arena/protocol-schema";
import { InputError } from "@arena/text/errors";
import { parseAgent } from "../../agents/agent-spec.ts";

const MOST_CANDIDATES = 1000;
const STEPS = 10;
const RANGE_WITHOUT_STEP = /(?<==\s*)([-+]?\d*\.?\d+)\.\.([-+]?\d*\.?\d+)(?=\s*(?:,|$))/g;

interface Candidates {
  readonly agent: string;
  /** The parameters that were given one value. The others are left to the agent's defaults. */
  readonly fixed: Params;
  readonly grid: readonly Params[];
}

/** A range of whole numbers goes in steps of 1, as everywhere. Any other without a step, such as 0..1, gets ten. */
function withSteps(text: string): string {
  return text.replace(RANGE_WITHOUT_STEP, (range, low: string, high: string) => {
    const span = Number(high) - Number(low);
    return span <= 0 || (span > 1 && !`${low}${high}`.includes(".")) ? range : `${range}/${span / STEPS}`;
  });
}

export function candidatesOf(text: string): Candidates {
  const specs = parseAgent(withSteps(text));
  if (specs.length < 2) throw new InputError("tune needs a range of values to try, as in boulware:e=0.1..0.9");
  if (specs.length > MOST_CANDIDATES) {
    throw new InputError(`that makes ${specs.length} candidates, and tune takes ${MOST_CANDIDATES}; take wider steps`);
  }
  const grid = specs.map(({ params }) => params);
  const fixed = Object.entries(grid[0]!).filter(([name, value]) => grid.every((params) => params[name] === value));
  return { agent: specs[0]!.target, fixed: Object.fromEntries(fixed), grid };
}
