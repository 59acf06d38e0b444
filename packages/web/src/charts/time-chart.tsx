import type { Domain } from "@arena/domain";
import type { EChartsOption, SeriesOption } from "echarts";
import { type ReactNode, useCallback, useState } from "react";
import { shortened } from "../format.ts";
import { Chart, type Pointer } from "./chart.tsx";
import { AGREEMENT_STYLE, type Mark, MarkTip, nearest, type Offers, reservationLine, type Side } from "./marks.tsx";
import { colourOf, legendLayout, symbolOf, utilityRange, valueAxis } from "./theme.ts";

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

interface Curve {
  readonly name: string;
  readonly place: number;
  /** Whose utility it shows. */
  readonly side: number;
  readonly marks: readonly Mark[];
}

const OWN = -1;

const lineOf = ({ marks, extremes }: Offers): readonly Mark[] => extremes ?? marks;

/** What each party's own offers are worth to it, or a mediator's offers to each; or everybody's offers to one side. */
function curvesOf(sides: readonly Side[], offers: readonly Offers[], viewer: number): Curve[] {
  const mediator = offers.find(({ place }) => place === null);
  if (mediator || viewer === OWN) {
    return sides.map(({ name, place }, side) => {
      return { name, place, side, marks: lineOf(mediator ?? offers.find((each) => each.place === place)!) };
    });
  }
  return offers.map((each) => ({ name: `From ${each.name}`, place: each.place!, side: viewer, marks: lineOf(each) }));
}

export function TimeChart({ domain, sides, offers, agreement, until, height }: TimeChartProps): ReactNode {
  const [chosen, setChosen] = useState(OWN);
  const viewer = sides.length === 1 ? 0 : chosen;
  const mediated = offers.some(({ place }) => place === null);

  const option = useCallback(
    (width: number): EChartsOption => {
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
    },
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
