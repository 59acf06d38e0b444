import { bidByName, utilityOf } from "@arena/domain";
import type { SessionDetail, TurnView } from "@arena/server/contract/types";
import { type ComponentProps, type ReactNode, useDeferredValue, useMemo } from "react";
import type { Mark, Side } from "../charts/marks.tsx";
import { OutcomeChart } from "../charts/outcome-chart.tsx";
import { TimeChart } from "../charts/time-chart.tsx";
import type { SpaceRequest } from "../space/space.ts";
import { useSpace } from "../space/use-space.ts";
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

type SpaceChartProps = SpaceRequest & Omit<ComponentProps<typeof OutcomeChart>, "space" | "error">;

function SpaceChart({ profiles: [first, second], ...rest }: SpaceChartProps): ReactNode {
  const { domain } = rest;
  const space = useSpace(useMemo((): SpaceRequest => ({ domain, profiles: [first, second] }), [domain, first, second]));
  return <OutcomeChart {...space} {...rest} />;
}

/**
 * Utility over time for the parties whose profiles the viewer may see, and the outcome space if those are both of two.
 */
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
  const agreement = useMemo((): Mark | null => {
    if (!ended || !played?.agreement) return null;
    const bid = bidByName(domain, played.agreement);
    return {
      label: "Agreement",
      bid,
      utilities: profiles.map((profile) => utilityOf(profile, bid)),
      time: played.summary.time,
    };
  }, [ended, played, domain, profiles]);
  if (known.length === 0) return null;
  const bilateral = known.length === 2 && seats.filter(({ place }) => place !== null).length === 2;
  const shared = { domain, sides, offers, agreement, height: HEIGHT };
  return (
    <>
      {bilateral && <SpaceChart {...shared} profiles={[profiles[0]!, profiles[1]!]} />}
      <TimeChart {...shared} until={played ? timeAxisEnd(played.summary.time) : 1} />
    </>
  );
}

/**
 * Where the time axis ends. It is shortened for a session that ends early, whose curves would otherwise be too narrow.
 */
function timeAxisEnd(time: number): number {
  return time > 0.5 || time <= 0 ? 1 : Number((1.5 * time).toPrecision(1));
}
