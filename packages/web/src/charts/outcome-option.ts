import type { Point } from "@arena/domain";
import type { EChartsOption, SeriesOption } from "echarts";
import { shortened } from "../format.ts";
import type { Space } from "../space/space.ts";
import type { cloudSeries } from "./cloud.ts";
import { AGREEMENT_STYLE, type Mark, type Offers, reservationLine, type Side } from "./series.ts";
import { ALL_BIDS, colourOf, INK, legendLayout, type Range, symbolOf, utilityRange, valueAxis } from "./theme.ts";

const MAX_FRONTIER_POINTS = 2000;

const coordinates = (points: readonly Point[]): number[][] => points.map(({ utilities }) => [...utilities]);

function frontierSeries({ analysis }: Space): SeriesOption[] {
  const { pareto, nash, kalaiSmorodinsky } = analysis;
  const stride = Math.ceil(pareto.length / MAX_FRONTIER_POINTS);
  const special = (
    name: string,
    point: Point | null,
    symbol: string,
    symbolSize: number,
    color: string,
  ): SeriesOption => ({
    ...{ id: name, name, type: "scatter", symbol, symbolSize, z: 7, silent: true },
    itemStyle: { color, borderColor: INK, borderWidth: 1.25, opacity: 1 },
    data: coordinates(point ? [point] : []),
  });
  return [
    {
      ...{ id: "frontier", name: "Pareto frontier", type: "line", symbol: "circle", symbolSize: 4, z: 3, silent: true },
      showSymbol: pareto.length <= 150,
      lineStyle: { color: INK, width: 1.5 },
      itemStyle: { color: INK },
      data: coordinates(pareto.filter((_, i) => i % stride === 0 || i === pareto.length - 1)),
    },
    // The two are often one point, so the smaller goes on top.
    special("Nash", nash, "diamond", 19, "#009e73"),
    special("Kalai-Smorodinsky", kalaiSmorodinsky, "circle", 10, "#fff"),
  ];
}

function pathSeries({ name, place, marks }: Offers): SeriesOption[] {
  const color = colourOf(place);
  const shared = { name: `${shortened(name, 24)}’s offers`, symbol: symbolOf(place ?? 2), silent: true };
  const data = coordinates(marks);
  const distinct = [...new Map(data.map((point) => [point.join(), point])).values()];
  return [
    { ...shared, id: `offers ${place}`, type: "scatter", symbolSize: 7, z: 5, itemStyle: { color }, data: distinct },
    {
      ...shared,
      id: `path ${place}`,
      type: "line",
      symbol: "none",
      z: 4,
      lineStyle: { color, width: 1, opacity: 0.35 },
      data,
    },
    {
      ...{ ...shared, id: `last ${place}`, type: "scatter", symbolSize: 12, z: 6, data: data.slice(-1) },
      itemStyle: { color, borderColor: "#fff", borderWidth: 1.5, opacity: 1 },
    },
  ];
}

/** The part of the chart that does not change during a session. */
interface Background {
  readonly across: Range;
  readonly up: Range;
  readonly series: readonly SeriesOption[];
}

/** `drawCloud` draws all the bids. Without it they are left out. */
export function backgroundOf(
  space: Space | null,
  drawCloud: ((...args: Parameters<typeof cloudSeries>) => SeriesOption) | null,
): Background {
  const frontier = (i: number): number[] => space?.analysis.pareto.map(({ utilities }) => utilities[i]!) ?? [];
  const across = utilityRange(space?.outcomes.xs ?? [], frontier(0));
  const up = utilityRange(space?.outcomes.ys ?? [], frontier(1));
  const cloud = space && drawCloud ? [drawCloud(ALL_BIDS, space.outcomes, across, up)] : [];
  return { across, up, series: [...cloud, ...(space ? frontierSeries(space) : [])] };
}

interface OutcomeData {
  readonly background: Background;
  readonly sides: readonly [Side, Side];
  readonly offers: readonly Offers[];
  readonly agreement?: Mark | null;
}

/** One party's utility against the other's. */
export function outcomeOption(
  { background, sides: [first, second], offers, agreement }: OutcomeData,
  width: number,
): EChartsOption {
  const { across, up } = background;
  const series = [
    ...offers.filter(({ place }) => place === null || offers[0]!.place !== null).flatMap(pathSeries),
    ...background.series,
    reservationLine(
      first.place,
      up.map((y) => [first.reservation, y]),
    ),
    reservationLine(
      second.place,
      across.map((x) => [x, second.reservation]),
    ),
    ...(offers.length > 0 ? [{ ...AGREEMENT_STYLE, data: coordinates(agreement ? [agreement] : []) }] : []),
  ];
  return {
    ...legendLayout([...new Set(series.map(({ name }) => String(name)))], width),
    xAxis: valueAxis(`Utility for ${shortened(first.name, 36)}`, across),
    yAxis: valueAxis(`Utility for ${shortened(second.name, 36)}`, up, 36),
    series,
  };
}
