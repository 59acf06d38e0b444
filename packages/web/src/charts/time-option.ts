import type { EChartsOption, SeriesOption } from "echarts";
import { shortened } from "../format.ts";
import { AGREEMENT_STYLE, type Mark, type Offers, reservationLine, type Side } from "./series.ts";
import { colourOf, legendLayout, symbolOf, utilityRange, valueAxis } from "./theme.ts";

interface Curve {
  readonly name: string;
  readonly place: number;
  /** Whose utility it shows. */
  readonly side: number;
  readonly marks: readonly Mark[];
}

export const OWN = -1;

const lineOf = ({ marks, extremes }: Offers): readonly Mark[] => extremes ?? marks;

/** What each party's own offers are worth to it, or a mediator's offers to each; or everybody's offers to one side. */
export function curvesOf(sides: readonly Side[], offers: readonly Offers[], viewer: number): Curve[] {
  const mediator = offers.find(({ place }) => place === null);
  if (mediator || viewer === OWN) {
    return sides.map(({ name, place }, side) => {
      return { name, place, side, marks: lineOf(mediator ?? offers.find((each) => each.place === place)!) };
    });
  }
  return offers.map((each) => ({ name: `From ${each.name}`, place: each.place!, side: viewer, marks: lineOf(each) }));
}

/**
 * Where the time axis ends. It is shortened for a session that ends early, whose curves would otherwise be too narrow.
 */
export function timeAxisEnd(time: number): number {
  return time > 0.5 || time <= 0 ? 1 : Number((1.5 * time).toPrecision(1));
}

interface TimeData {
  readonly sides: readonly Side[];
  readonly offers: readonly Offers[];
  /** The side whose utility is shown, or `OWN`. */
  readonly viewer: number;
  readonly agreement: Mark | null;
  readonly until: number;
}

export function timeOption({ sides, offers, viewer, agreement, until }: TimeData, width: number): EChartsOption {
  const curves = curvesOf(sides, offers, viewer);
  const shown = [...new Set(curves.map(({ side }) => side))];
  const series: SeriesOption[] = [
    ...curves.map(
      ({ name, place, side, marks }): SeriesOption => ({
        ...{ id: `curve ${place}`, name: shortened(name, 30), type: "line", symbol: symbolOf(place), silent: true },
        symbolSize: 6,
        showSymbol: marks.length <= 60,
        lineStyle: { color: colourOf(place), width: marks.length > 400 ? 1 : 2 },
        itemStyle: { color: colourOf(place) },
        data: marks.map(({ time, utilities }) => [time!, utilities[side]!]),
      }),
    ),
    ...shown.map((side) =>
      reservationLine(
        sides[side]!.place,
        [0, until].map((x) => [x, sides[side]!.reservation]),
      ),
    ),
    {
      ...AGREEMENT_STYLE,
      data: agreement
        ? shown.map((side) => ({
            value: [agreement.time!, agreement.utilities[side]!],
            itemStyle: { borderColor: colourOf(sides[side]!.place) },
          }))
        : [],
    },
  ];
  const range = utilityRange(...curves.map(({ marks, side }) => marks.map(({ utilities }) => utilities[side]!)));
  return {
    ...legendLayout([...new Set(series.map(({ name }) => String(name)))], width),
    xAxis: valueAxis("Time (the deadline is 1)", [0, until]),
    yAxis: valueAxis("Utility", range, 36),
    series,
  };
}
