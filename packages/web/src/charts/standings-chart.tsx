import type { EChartsOption } from "echarts";
import { type ReactNode, useCallback } from "react";
import { figure, intervalText, whole } from "../format.ts";
import { RANKINGS, type Ranking, type Standing } from "../results/results.ts";
import { Facts } from "../ui/facts.tsx";
import { Chart, type Pointer } from "./chart.tsx";
import { standingsOption } from "./standings-option.ts";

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
    (width: number): EChartsOption => standingsOption(standings.slice(0, MAX_AGENTS), words, width),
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
