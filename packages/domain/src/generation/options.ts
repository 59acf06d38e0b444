import { SCENARIO_LEAGUES, type ScenarioLeague } from "./leagues.ts";

/** One number, or the least and greatest that may be drawn. */
export type Span = number | readonly [number, number];

export interface GenerateOptions {
  /** An integer. With it, the same options always give the same scenario. Without it, nobody can make that scenario again. */
  readonly seed?: number;
  readonly name?: string;
  /** Makes a two-party scenario of this league's kind. `issues`, `values`, `reservation` and `discount` override it. */
  readonly league?: ScenarioLeague;
  /** Default 2. */
  readonly parties?: number;
  /** Default 5. */
  readonly issues?: Span;
  /** Drawn for each issue. Default 3 to 6. */
  readonly values?: Span;
  /** The opposition to aim for, as `analyse` measures it. By default the parties' preferences are independent. */
  readonly opposition?: Span;
  /** Drawn for each party. Default 0. */
  readonly reservation?: Span;
  /** Drawn for each party. Default 1. */
  readonly discount?: Span;
}

export type Range = readonly [number, number];

interface Settings {
  readonly parties: number;
  readonly issues: Range;
  readonly values: Range;
  readonly opposition: Range | null;
  readonly reservation: Range;
  readonly discount: Range;
}

const MAX_SCORES = 1_000_000;

function rangeOf(name: string, span: Span, [least, most]: Range, whole = false): Range {
  const [min, max] = typeof span === "number" ? [span, span] : span;
  for (const end of [min, max]) {
    if (end >= least && end <= most && (!whole || Number.isInteger(end))) continue;
    throw new RangeError(
      `${name} must be ${whole ? "a whole number" : "a number"} from ${least} to ${most}, not ${end}`,
    );
  }
  if (min > max) throw new RangeError(`${name} runs from ${min} to ${max}; give the smaller number first`);
  return [min, max];
}

function checkLeague({ league, parties = 2, opposition }: GenerateOptions): void {
  if (league === undefined) return;
  if (!SCENARIO_LEAGUES.includes(league)) {
    throw new RangeError(`league must be one of ${SCENARIO_LEAGUES.join(", ")}, not ${league}`);
  }
  if (parties !== 2)
    throw new RangeError(`the league ${league} has two parties, not ${parties}; leave one of them out`);
  if (opposition !== undefined) {
    throw new RangeError(
      `the league ${league} decides how the parties conflict; leave out the opposition or the league`,
    );
  }
}

/** The options with their defaults. Throws a RangeError that names the one that is wrong. */
export function settingsOf(options: GenerateOptions): Settings {
  if (!Number.isInteger(options.seed ?? 0)) throw new RangeError(`seed must be a whole number, not ${options.seed}`);
  checkLeague(options);
  const [parties] = rangeOf("parties", options.parties ?? 2, [2, 100], true);
  const issues = rangeOf("issues", options.issues ?? 5, [1, 1000], true);
  const values = rangeOf("values", options.values ?? [3, 6], [2, 10_000], true);
  if (parties * issues[1] * values[1] > MAX_SCORES) {
    throw new RangeError(
      `parties × issues × values must be at most ${MAX_SCORES}, not ${parties * issues[1] * values[1]}`,
    );
  }
  // Some party can always be given its best bid, which leaves each of the others at most 1 short.
  const farthest = Math.ceil(100 * Math.sqrt(parties - 1)) / 100;
  return {
    parties,
    issues,
    values,
    opposition: options.opposition === undefined ? null : rangeOf("opposition", options.opposition, [0, farthest]),
    reservation: rangeOf("reservation", options.reservation ?? 0, [0, 1]),
    discount: rangeOf("discount", options.discount ?? 1, [0.001, 1]),
  };
}
