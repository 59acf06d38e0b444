import type { Bid, Domain } from "@arena/domain";
import type { LineSeriesOption } from "echarts";
import type { ReactNode } from "react";
import { figure } from "../format.ts";
import { BidFacts, type Fact, Facts, PartyName } from "../ui/facts.tsx";
import type { Pointer } from "./chart.tsx";
import { colourOf, INK, RESERVATION, STAR } from "./theme.ts";

/** What the charts need to know of a party. */
export interface Side {
  readonly name: string;
  /** Picks its colour and symbol. */
  readonly place: number;
  readonly reservation: number;
}

/** A bid on a chart. */
export interface Mark {
  readonly label: string;
  readonly bid: Bid;
  /** One for each side. */
  readonly utilities: readonly number[];
  /** Normalised, where the bid was made at some time. */
  readonly time?: number;
}

/** The offers of one seat. */
export interface Offers {
  readonly name: string;
  /** Null for a mediator. */
  readonly place: number | null;
  /** All of them or, of very many, an even sample. */
  readonly marks: readonly Mark[];
  /**
   * When `marks` is a sample: the highest and lowest offer of each stretch, which a line through the sample would miss.
   */
  readonly extremes: readonly Mark[] | null;
}

const HOVER_RADIUS = 9;

/** Which of `count` points is nearest to the pointer, or -1 when none is within reach. The first wins a tie. */
export function nearest(pointer: Pointer, count: number, x: (i: number) => number, y: (i: number) => number): number {
  let [found, least] = [-1, HOVER_RADIUS ** 2];
  for (let i = 0; i < count; i++) {
    const distance = ((x(i) - pointer.x) * pointer.xScale) ** 2 + ((y(i) - pointer.y) * pointer.yScale) ** 2;
    if (distance < least) [found, least] = [i, distance];
  }
  return found;
}

export function MarkTip({ mark, domain, sides }: { mark: Mark; domain: Domain; sides: readonly Side[] }): ReactNode {
  const utilities = sides.map(
    ({ name, place }, i): Fact => [
      <PartyName key={place} place={place}>
        {name}
      </PartyName>,
      figure(mark.utilities[i]),
    ],
  );
  return (
    <>
      <strong>{mark.label}</strong>
      <BidFacts domain={domain} bid={mark.bid} most={12} />
      <Facts facts={utilities} />
    </>
  );
}

const AGREEMENT = "Agreement";

export function reservationLine(place: number, data: number[][]): LineSeriesOption {
  const lineStyle = { color: colourOf(place), type: "dashed", width: 1.25 } as const;
  return { id: `reservation ${place}`, name: RESERVATION, type: "line", symbol: "none", silent: true, lineStyle, data };
}

export const AGREEMENT_STYLE = {
  id: AGREEMENT,
  name: AGREEMENT,
  type: "scatter",
  symbol: STAR,
  symbolSize: 22,
  z: 9,
  silent: true,
  itemStyle: { color: "#f0e442", borderColor: INK, borderWidth: 1.5, opacity: 1 },
} as const;
