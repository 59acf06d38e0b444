import { type Domain, outcomeCount, type Point } from "@arena/domain";
import type { EChartsOption } from "echarts";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import { counted, figure, whole } from "../format.ts";
import { outcomeAt, type Space } from "../space/space.ts";
import type { SpaceState } from "../space/use-space.ts";
import { Check } from "../ui/fields.tsx";
import { Failure } from "../ui/states.tsx";
import { Chart, type Pointer } from "./chart.tsx";
import { cloudSeries } from "./cloud.ts";
import { MarkTip, nearest } from "./marks.tsx";
import { backgroundOf, outcomeOption } from "./outcome-option.ts";
import type { Mark, Offers, Side } from "./series.ts";

interface OutcomeChartProps extends SpaceState {
  readonly domain: Domain;
  readonly sides: readonly Side[];
  readonly offers?: readonly Offers[];
  readonly agreement?: Mark | null;
  readonly height: number;
  readonly children?: ReactNode;
}

const NO_OFFERS: readonly Offers[] = [];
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

  const background = useMemo(
    () => ({ ...backgroundOf(space, allBids ? cloudSeries : null), marks: frontierMarks(space) }),
    [space, allBids],
  );

  const option = useCallback(
    (width: number): EChartsOption => outcomeOption({ background, sides: [first, second], offers, agreement }, width),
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
