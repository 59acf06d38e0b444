import type { EChartsOption, SeriesOption } from "echarts";
import { type ReactNode, useCallback } from "react";
import { figure, intervalText, whole } from "../format.ts";
import { RANKINGS, type Ranking, type Standing } from "../results/results.ts";
import { Facts } from "../ui/facts.tsx";
import { Chart, type Pointer } from "./chart.tsx";
import { colourOf, INK, nameAxis, valueAxis } from "./theme.ts";

const MAX_AGENTS = 40;

interface StandingsChartProps {
  readonly standings: readonly Standing[];
  readonly rankBy: Ranking;
}

/** The means that the agents are ranked by, with their intervals, best on top. */
export function StandingsChart({ standings, rankBy }: StandingsChartProps): ReactNode {
  const { column, words } = RANKINGS[rankBy];
  const count = Math.min(standings.length, MAX_AGENTS);
  const option = useCallback(
    (width: number): EChartsOption => {
      const shown = standings.slice(0, MAX_AGENTS);
      const ends = shown.flatMap(({ value, interval }) => interval ?? [value ?? 0]);
      const range = [Math.floor(Math.min(...ends) * 10 - 0.01) / 10, Math.ceil(Math.max(...ends) * 10) / 10] as const;
      // The ends are tenths, which a step of ECharts' own choosing may not meet.
      const span = range[1] - range[0];
      const step = span < 0.45 ? 0.05 : span < 1.25 ? 0.1 : undefined;
      const color = colourOf(0);
      const { axis, room } = nameAxis(
        shown.map(({ agent }) => agent),
        width,
      );
      const intervals: SeriesOption = {
        ...{ id: "intervals", type: "line", symbol: "none", silent: true },
        lineStyle: { color, width: 8, opacity: 0.28, cap: "round" },
        data: shown.flatMap(({ interval }, row) => [...(interval?.map((bound) => [bound, row]) ?? []), [NaN, row]]),
      };
      const means: SeriesOption = {
        ...{ id: "means", type: "scatter", symbolSize: 13, silent: true, z: 5 },
        itemStyle: { color, borderColor: "#fff", borderWidth: 1.5, opacity: 1 },
        label: {
          show: true,
          position: "top",
          distance: 2,
          color: INK,
          fontWeight: 600,
          formatter: ({ dataIndex }: { dataIndex: number }) => figure(shown[dataIndex]!.value),
        },
        data: shown.map(({ value }, row) => [value ?? NaN, row]),
      };
      return {
        grid: { left: room, right: 24, top: 10, bottom: 46, outerBoundsMode: "none" },
        xAxis: { ...valueAxis(`Mean ${words}`, range), interval: step },
        yAxis: axis,
        series: [intervals, means],
      };
    },
    [standings, words],
  );
  const tooltipAt = ({ y }: Pointer): ReactNode => {
    const row = y < count && standings[y];
    return (
      row && (
        <>
          <strong>{row.agent}</strong>
          <Facts
            facts={[
              [column, figure(row.value)],
              ["95% interval", intervalText(row.interval)],
              ["Sessions", whole(row.sessions)],
            ]}
          />
        </>
      )
    );
  };
  const note = `With 95% intervals${standings.length > count ? `, for the best ${count} agents` : ""}`;
  const description = `Each agent’s mean ${words} with its interval. The table of standings has the figures.`;
  return <Chart title={`Mean ${words}`} height={60 + 40 * count} {...{ note, description, option, tooltipAt }} />;
}
