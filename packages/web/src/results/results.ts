import type { Results } from "@arena/server/contract/types";

export type FullResults = NonNullable<Results["full"]>;
export type Standing = FullResults["standings"][number];

export interface ResultsProps {
  readonly results: FullResults;
}
