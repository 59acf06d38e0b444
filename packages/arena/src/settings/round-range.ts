import * as z from "zod";

/** The fewest and the most rounds that a drawn deadline may have. */
export type RoundRange = readonly [min: number, max: number];

const HINT = "give a whole number of at least 1, or a range such as 10..10000";

/** Null unless the text is a range with its smaller end first. */
export function parseRoundRange(text: string): RoundRange | null {
  const [min = 0, max = 0] = /^\s*(\d{1,15})\s*\.\.\s*(\d{1,15})\s*$/.exec(text)?.slice(1).map(Number) ?? [];
  return min >= 1 && min <= max ? [min, max] : null;
}

export const roundsSchema: z.ZodType<number | string> = z.union(
  [
    z.int(HINT).min(1, HINT),
    z
      .string()
      .regex(/\d\s*\.\.\s*\d/, { error: HINT, abort: true })
      .refine((text) => parseRoundRange(text) !== null, HINT),
  ],
  HINT,
);

/** As in NegMAS, a range that spans a factor of ten or more is drawn from on a logarithmic scale. */
export function drawRounds([min, max]: RoundRange, uniform: number): number {
  const drawn = max >= 10 * min ? min * ((max + 1) / min) ** uniform : min + uniform * (max + 1 - min);
  return Math.min(Math.floor(drawn), max);
}
