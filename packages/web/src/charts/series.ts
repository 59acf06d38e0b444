// What the charts of a session are made of. It needs no browser.

import type { Bid } from "@arena/domain";
import type { LineSeriesOption } from "echarts";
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
