import type { PartyResult, SessionResult } from "../session/result.ts";
import type { Ranking } from "./results.ts";
import { Mean } from "./tallies.ts";

/** What is averaged over an agent's seats. */
const FIGURES = {
  score: (_, { score }) => score,
  advantage: (_, { advantage }) => advantage,
  utility: (_, { utility }) => utility,
  agreementRate: ({ ending }) => Number(ending === "agreement"),
  welfare: ({ measures }) => measures.welfare,
  paretoDistance: ({ measures }) => measures.paretoDistance,
  nashDistance: ({ measures }) => measures.nashDistance,
} satisfies Record<string, (result: SessionResult, party: PartyResult) => number | null>;

export type Figure = keyof typeof FIGURES;

const NAMES = Object.keys(FIGURES) as Figure[];
const READERS = Object.values(FIGURES);

/** The figure that each ranking goes by. `sign` is -1 where less is better. */
export const RANKED_FIGURES: Readonly<Record<Ranking, { figure: Figure; sign: 1 | -1; title: string }>> = {
  score: { figure: "score", sign: 1, title: "score" },
  advantage: { figure: "advantage", sign: 1, title: "advantage" },
  welfare: { figure: "welfare", sign: 1, title: "welfare" },
  nash: { figure: "nashDistance", sign: -1, title: "distance to Nash" },
};

export const RANKINGS = Object.keys(RANKED_FIGURES) as Ranking[];

/** Whether the seat's payoff says nothing about its agent: under `forfeit`, another seat broke the rules. */
export function isImputed({ forfeit, violation }: Pick<SessionResult, "forfeit" | "violation">, seat: number): boolean {
  return forfeit === true && violation?.seat !== seat;
}

/** Reads one figure of a seat. It is null where the session has none, and for an imputed seat. */
export function readerOf(figure: Figure): (result: SessionResult, party: PartyResult) => number | null {
  const read = FIGURES[figure];
  return (result, party) => (isImputed(result, party.seat) ? null : read(result, party));
}

/** The mean of each figure over some seats. */
export class SeatMeans {
  seats = 0;
  private readonly means = NAMES.map(() => new Mean());

  add(result: SessionResult, party: PartyResult): void {
    this.seats++;
    for (let i = 0; i < READERS.length; i++) this.means[i]!.add(READERS[i]!(result, party));
  }

  /** Adds so many seats, each of which counts as the means of `other`. */
  addLike(other: SeatMeans, seats: number): void {
    this.seats += seats;
    for (const [i, { sum, count }] of other.means.entries()) {
      this.means[i]!.sum += sum * (seats / other.seats);
      this.means[i]!.count += count * (seats / other.seats);
    }
  }

  of(figure: Figure): Mean {
    return this.means[NAMES.indexOf(figure)]!;
  }
}
