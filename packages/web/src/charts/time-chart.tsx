import type { Domain } from "@arena/domain";
import type { EChartsOption } from "echarts";
import { type ReactNode, useCallback, useState } from "react";
import { Chart, type Pointer } from "./chart.tsx";
import { MarkTip, nearest } from "./marks.tsx";
import type { Mark, Offers, Side } from "./series.ts";
import { curvesOf, OWN, timeOption } from "./time-option.ts";

interface TimeChartProps {
  readonly domain: Domain;
  /** The parties whose utilities are known. */
  readonly sides: readonly Side[];
  readonly offers: readonly Offers[];
  readonly agreement: Mark | null;
  /** Where the time axis ends. */
  readonly until: number;
  readonly height: number;
}

export function TimeChart({ domain, sides, offers, agreement, until, height }: TimeChartProps): ReactNode {
  const [chosen, setChosen] = useState(OWN);
  const viewer = sides.length === 1 ? 0 : chosen;
  const mediated = offers.some(({ place }) => place === null);

  const option = useCallback(
    (width: number): EChartsOption => timeOption({ sides, offers, viewer, agreement, until }, width),
    [sides, offers, viewer, agreement, until],
  );

  const tooltipAt = (pointer: Pointer): ReactNode => {
    const points = curvesOf(sides, offers, viewer).flatMap(({ marks, side }) =>
      [...(agreement ? [agreement] : []), ...marks].map((mark) => ({ mark, y: mark.utilities[side]! })),
    );
    const found =
      points[
        nearest(
          pointer,
          points.length,
          (i) => points[i]!.mark.time!,
          (i) => points[i]!.y,
        )
      ];
    return found && <MarkTip mark={found.mark} domain={domain} sides={sides} />;
  };

  const note = mediated
    ? "What the mediator’s offers are worth"
    : viewer === OWN
      ? "What each party asks for itself"
      : `What each offer is worth to ${sides[viewer]!.name}`;
  const choice = !mediated && sides.length > 1 && (
    <select
      className="compact"
      aria-label="Whose utility"
      value={chosen}
      onChange={(event) => setChosen(Number(event.target.value))}
    >
      <option value={OWN}>Own offers</option>
      {sides.map(({ name, place }, i) => (
        <option key={place} value={i}>
          For {name}
        </option>
      ))}
    </select>
  );
  const thinned = offers.some(({ extremes }) => extremes) ? " (thinned)" : "";
  return (
    <Chart
      title="Utility over time"
      description={note}
      note={note + thinned}
      actions={choice}
      {...{ height, option, tooltipAt }}
    />
  );
}
