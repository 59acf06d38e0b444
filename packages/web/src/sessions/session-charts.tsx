import { type Bid, bidByName, type Profile, utilityOf } from "@arena/domain";
import type { SessionDetail, TurnView } from "@arena/server/contract/types";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { OutcomeChart } from "../charts/outcome-chart.tsx";
import type { Mark, Side } from "../charts/series.ts";
import { TimeChart } from "../charts/time-chart.tsx";
import { timeAxisEnd } from "../charts/time-option.ts";
import { useSpace } from "../space/use-space.ts";
import { SelectField } from "../ui/fields.tsx";
import { offersOf, type Seat } from "./offers.ts";

interface SessionChartsProps {
  readonly session: SessionDetail;
  readonly seats: readonly Seat[];
  readonly turns: readonly TurnView[];
  readonly count: number;
  /** Whether the ending is on show. */
  readonly ended: boolean;
}

const HEIGHT = 470;

interface SpaceChartProps extends Omit<SessionChartsProps, "ended"> {
  /** The seats of the parties, and then their profiles and sides in the same order. */
  readonly known: readonly number[];
  readonly profiles: readonly Profile[];
  readonly sides: readonly Side[];
  readonly agreement: Mark | null;
}

/** The outcome space of two parties. Among more than two, the viewer chooses which. */
function SpaceChart({
  session: { domain },
  seats,
  turns,
  count,
  known,
  profiles,
  sides,
  agreement,
}: SpaceChartProps): ReactNode {
  const [axes, setAxes] = useState([0, 1]);
  const pair = useMemo(() => {
    const pick = <T,>(all: readonly T[]): [T, T] => [all[axes[0]!]!, all[axes[1]!]!];
    return { pick, request: { domain, profiles: pick(profiles) }, sides: pick(sides), seats: pick(known) };
  }, [axes, domain, profiles, sides, known]);
  const space = useSpace(pair.request);
  const offers = useMemo(() => offersOf(turns, count, seats, pair.seats), [turns, count, seats, pair]);
  const mark = useMemo(
    () => agreement && { ...agreement, utilities: pair.pick(agreement.utilities) },
    [agreement, pair],
  );
  const choose = (axis: number, place: number): void =>
    setAxes(axes.includes(place) ? axes.toReversed() : axes.with(axis, place));
  return (
    <OutcomeChart {...space} {...{ domain, offers }} sides={pair.sides} agreement={mark} height={HEIGHT}>
      {sides.length > 2 && (
        <>
          <div className="columns">
            {["Across", "Up"].map((label, axis) => (
              <SelectField
                key={label}
                label={label}
                value={String(axes[axis])}
                options={sides.map(({ name }, i) => [String(i), name] as const)}
                onChange={(place) => choose(axis, Number(place))}
              />
            ))}
          </div>
          <p className="muted small">The frontier and its points are those of these two parties alone.</p>
        </>
      )}
    </OutcomeChart>
  );
}

/** Utility over time for the parties whose profiles the viewer may see, and the outcome space if it sees them all. */
export function SessionCharts({ session, seats, turns, count: wanted, ended }: SessionChartsProps): ReactNode {
  // The count is deferred, so the scrubber and the list render first and the charts skip intermediate values.
  const count = Math.min(useDeferredValue(wanted), turns.length);
  const { domain, played } = session;
  const { known, profiles, sides } = useMemo(() => {
    const known = session.seats.flatMap(({ profile }, seat) => (profile ? [seat] : []));
    const profiles = known.map((seat) => session.seats[seat]!.profile!);
    const sides = known.map(
      (seat, i): Side => ({
        name: seats[seat]!.name,
        place: seats[seat]!.place!,
        reservation: profiles[i]!.reservation,
      }),
    );
    return { known, profiles, sides };
  }, [session.seats, seats]);
  const offers = useMemo(() => offersOf(turns, count, seats, known), [turns, count, seats, known]);
  const stood = useMemo(() => turns.findLast(({ standing }, i) => standing && i < count), [turns, count]);
  const agreement = useMemo((): Mark | null => {
    const markOf = (label: string, bid: Bid, time: number): Mark => {
      return { label, bid, time, utilities: profiles.map((profile) => utilityOf(profile, bid)) };
    };
    if (!ended) return stood ? markOf("Standing agreement", stood.standing!, stood.time) : null;
    return played?.agreement ? markOf("Agreement", bidByName(domain, played.agreement), played.summary.time) : null;
  }, [ended, stood, played, domain, profiles]);
  if (known.length === 0) return null;
  const seesAll = known.length >= 2 && known.length === seats.filter(({ place }) => place !== null).length;
  return (
    <>
      {seesAll && <SpaceChart {...{ session, seats, turns, count, known, profiles, sides, agreement }} />}
      <TimeChart
        {...{ domain, sides, offers, agreement }}
        height={HEIGHT}
        until={played ? timeAxisEnd(played.summary.time) : 1}
      />
    </>
  );
}
