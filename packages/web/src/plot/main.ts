// Draws the app's charts as SVG without a browser, for `arena plot`. It is built as dist/plot.js.

import { analyse, type Bid, type Domain, type Profile, utilityOf } from "@arena/domain";
import type { SeriesOption } from "echarts";
import type { Cloud } from "../charts/cloud.ts";
import { backgroundOf, outcomeOption } from "../charts/outcome-option.ts";
import type { Mark, Side } from "../charts/series.ts";
import { standingsOption } from "../charts/standings-option.ts";
import { OWN, timeAxisEnd, timeOption } from "../charts/time-option.ts";
import { RANKINGS, type Ranking, type Standing } from "../results/results.ts";
import { type OfferView, offersOf, seatsOf } from "../sessions/offers.ts";
import { outcomesOf } from "../space/space.ts";
import { type Panel, svgOf } from "./svg.ts";

const SIDE = 480;
/** Bids that fall in the same one of this many steps of each axis are drawn once, which keeps the file small. */
const CLOUD_STEPS = 110;

interface SessionData {
  readonly domain: Domain;
  readonly seats: readonly { agent: string; role: string; profile: Profile | null }[];
  readonly turns: readonly OfferView[];
  readonly agreement: Bid | null;
  readonly time: number;
}

function cloudPoints(name: string, { xs, ys }: Cloud): SeriesOption {
  const cells = new Map<string, number[]>();
  for (let i = 0; i < xs.length; i++) {
    cells.set(`${Math.round(xs[i]! * CLOUD_STEPS)} ${Math.round(ys[i]! * CLOUD_STEPS)}`, [xs[i]!, ys[i]!]);
  }
  const itemStyle = { color: "#c3cad8", opacity: 1 };
  const data = [...cells.values()];
  return {
    name,
    type: "scatter",
    symbolSize: data.length > 200 ? 3.5 : 5,
    z: 1,
    silent: true,
    progressive: 0,
    itemStyle,
    data,
  };
}

export function plotStandings(standings: readonly Standing[], rankBy: Ranking): string {
  const option = (width: number): ReturnType<Panel["option"]> =>
    standingsOption(standings, RANKINGS[rankBy].words, width);
  return svgOf([{ width: 640, option }], 60 + 40 * standings.length);
}

/** The outcome space of the first two parties, beside every party's utility over time. */
export function plotSession({ domain, seats: given, turns, agreement: agreed, time }: SessionData): string {
  const seats = seatsOf(given);
  const parties = given.flatMap(({ profile }, seat) => (profile ? [{ seat, profile }] : []));
  const viewOf = (
    shown: typeof parties,
  ): { sides: Side[]; offers: ReturnType<typeof offersOf>; agreement: Mark | null } => ({
    sides: shown.map(({ seat, profile }) => ({
      name: seats[seat]!.name,
      place: seats[seat]!.place!,
      reservation: profile.reservation,
    })),
    offers: offersOf(
      turns,
      turns.length,
      seats,
      shown.map(({ seat }) => seat),
    ),
    agreement: agreed && {
      label: "Agreement",
      bid: agreed,
      time,
      utilities: shown.map(({ profile }) => utilityOf(profile, agreed)),
    },
  });
  const request = { domain, profiles: [parties[0]!.profile, parties[1]!.profile] as const };
  const space = { ...request, outcomes: outcomesOf(request), analysis: analyse(domain, request.profiles) };
  const pair = viewOf(parties.slice(0, 2));
  const outcomes = { ...pair, sides: pair.sides as [Side, Side], background: backgroundOf(space, cloudPoints) };
  return svgOf(
    [
      { width: SIDE, option: (width) => outcomeOption(outcomes, width) },
      {
        width: SIDE,
        option: (width) => timeOption({ ...viewOf(parties), viewer: OWN, until: timeAxisEnd(time) }, width),
      },
    ],
    SIDE,
  );
}
