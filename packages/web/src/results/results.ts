import type { Results } from "@arena/server/contract/types";

export type FullResults = NonNullable<Results["full"]>;
export type Standing = FullResults["standings"][number];

export interface ResultsProps {
  readonly results: FullResults;
}

export type Ranking = FullResults["rankBy"];

/** What each ranking's figure is called: at the head of a column, and in a sentence. */
export const RANKINGS: Readonly<Record<Ranking, { column: string; words: string }>> = {
  score: { column: "Score", words: "score" },
  advantage: { column: "Advantage", words: "advantage" },
  welfare: { column: "Welfare", words: "welfare" },
  nash: { column: "To Nash", words: "distance to Nash" },
};
