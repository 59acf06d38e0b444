import type { EChartsOption, SeriesOption } from "echarts";
import { figure } from "../format.ts";
import type { Standing } from "../results/results.ts";
import { colourOf, INK, nameAxis, valueAxis } from "./theme.ts";

/** Each agent's mean with its interval, best on top. `words` names what it is the mean of. */
export function standingsOption(shown: readonly Standing[], words: string, width: number): EChartsOption {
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
}
