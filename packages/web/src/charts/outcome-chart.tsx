import { type Domain, outcomeCount, type Point } from "@arena/domain";
import type { EChartsOption, SeriesOption } from "echarts";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { counted, figure, shortened, whole } from "../format.ts";
import { outcomeAt, type Space } from "../space/space.ts";
import type { SpaceState } from "../space/use-space.ts";
import { Check } from "../ui/fields.tsx";
import { Failure } from "../ui/states.tsx";
import { Chart, type Pointer } from "./chart.tsx";
import { cloudSeries } from "./cloud.ts";
import { AGREEMENT_STYLE, type Mark, MarkTip, nearest, type Offers, reservationLine, type Side } from "./marks.tsx";
import { ALL_BIDS, colourOf, INK, legendLayout, symbolOf, utilityRange, valueAxis } from "./theme.ts";

interface OutcomeChartProps extends SpaceState {
  readonly domain: Domain;
  readonly sides: readonly Side[];
  readonly offers?: readonly Offers[];
  readonly agreement?: Mark | null;
  readonly height: number;
  readonly children?: ReactNode;
}

const NO_OFFERS: readonly Offers[] = [];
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

function frontierMarks(space: Space | null): Mark[] {
  if (!space) return [];
  const { pareto, nash, kalaiSmorodinsky } = space.analysis;
  const same = nash?.utilities.join() === kalaiSmorodinsky.utilities.join();
  return [
    ...(nash ? [{ ...nash, label: same ? "Nash and Kalai-Smorodinsky point" : "Nash point" }] : []),
    { ...kalaiSmorodinsky, label: "Kalai-Smorodinsky point" },
    ...pareto.map((point) => ({ ...point, label: "Pareto-optimal bid" })),
  ];
}

function noteOn(space: Space | null): string {
  if (!space) return "Working out the frontier…";
  const { sample } = space.outcomes;
  const all = counted(outcomeCount(space.domain), "outcome");
  const shown = sample ? `${whole(sample.length)} drawn from ${all}` : all;
  return `${shown}, before discount${space.analysis.exact ? "" : "; the frontier is an estimate"}`;
}

/** One party's utility against the other's. */
export function OutcomeChart(props: OutcomeChartProps): ReactNode {
  const { domain, sides, space, error, offers = NO_OFFERS, agreement, height, children } = props;
  const [allBids, setAllBids] = useState(true);
  const [first, second] = sides as [Side, Side];

  const background = useMemo(() => {
    const frontier = (i: number): number[] => space?.analysis.pareto.map(({ utilities }) => utilities[i]!) ?? [];
    const across = utilityRange(space?.outcomes.xs ?? [], frontier(0));
    const up = utilityRange(space?.outcomes.ys ?? [], frontier(1));
    const cloud = space && allBids ? [cloudSeries(ALL_BIDS, space.outcomes, across, up)] : [];
    return { across, up, series: [...cloud, ...(space ? frontierSeries(space) : [])], marks: frontierMarks(space) };
  }, [space, allBids]);

  const option = useCallback(
    (width: number): EChartsOption => {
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
    },
    [background, first, second, offers, agreement],
  );

  const tooltipAt = (pointer: Pointer): ReactNode => {
    const marks = [
      ...(agreement ? [agreement] : []),
      ...background.marks.slice(0, 2),
      ...offers.flatMap((each) => each.marks),
      ...background.marks,
    ];
    let mark =
      marks[
        nearest(
          pointer,
          marks.length,
          (i) => marks[i]!.utilities[0]!,
          (i) => marks[i]!.utilities[1]!,
        )
      ];
    if (!mark && space && allBids) {
      const { xs, ys } = space.outcomes;
      const found = nearest(
        pointer,
        xs.length,
        (i) => xs[i]!,
        (i) => ys[i]!,
      );
      if (found >= 0) mark = { label: "Bid", bid: outcomeAt(space, found), utilities: [xs[found]!, ys[found]!] };
    }
    return mark && <MarkTip mark={mark} domain={space?.domain ?? domain} sides={sides} />;
  };

  const at = (name: string, point?: Point | null): string =>
    point ? ` ${name} at ${point.utilities.map((utility) => figure(utility)).join(", ")}.` : "";
  return (
    <Chart
      title="Outcome space"
      note={noteOn(space) + (offers.some(({ extremes }) => extremes) ? "; offers thinned" : "")}
      description={`Utility for ${first.name} against utility for ${second.name}.${at("Nash point", space?.analysis.nash)}${at(agreement?.label ?? "", agreement)}`}
      actions={<Check label="All bids" checked={allBids} onChange={setAllBids} />}
      busy={!space && !error}
      {...{ height, option, tooltipAt }}
    >
      <Failure error={error} />
      {children}
    </Chart>
  );
}
