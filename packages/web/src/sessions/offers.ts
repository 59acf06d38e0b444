import type { TurnView } from "@arena/server/contract/types";
import type { Mark, Offers } from "../charts/series.ts";

/** What a session's views need to know of a seat. */
export interface Seat {
  readonly name: string;
  /** Its place among the parties, which picks its colour. Null for a mediator. */
  readonly place: number | null;
}

/** Names the seats, telling apart those that go by one name. A hidden name is empty. */
export function seatsOf(seats: readonly { agent: string; role: string }[]): Seat[] {
  const mediators = seats.filter(({ role }) => role === "mediator").length;
  const names = seats.map(({ agent, role }) => agent || (role === "mediator" ? "Mediator" : "Opponent"));
  return names.map((name, seat) => ({
    name: names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (seat ${seat})`,
    place: seats[seat]!.role === "mediator" ? null : seat - mediators,
  }));
}

/** At most `most` of the items, in order: the first, the last, and the lowest and highest of each stretch between. */
export function thinned<T>(items: readonly T[], most: number, height: (item: T) => number): readonly T[] {
  if (items.length <= most) return items;
  // A power of two, so that what is kept stays the same while more items come.
  const stretch = 2 ** Math.ceil(Math.log2((2 * items.length) / (most - 4)));
  const kept = new Set([0]);
  for (let from = 0; from < items.length; from += stretch) {
    let [low, high] = [from, from];
    for (let i = from; i < Math.min(from + stretch, items.length); i++) {
      if (height(items[i]!) < height(items[low]!)) low = i;
      if (height(items[i]!) > height(items[high]!)) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(items.length - 1)].map((i) => items[i]!);
}

/** What the charts need to know of a turn. */
export type OfferView = Pick<TurnView, "seat" | "round" | "time" | "action" | "bid" | "utilities">;

const MAX_MARKS = 600;

/** Each seat's offers among the first `count` turns, with their utilities for the seats in `known`. */
export function offersOf(
  turns: readonly OfferView[],
  count: number,
  seats: readonly Seat[],
  known: readonly number[],
): Offers[] {
  const bySeat = seats.map((): OfferView[] => []);
  for (let i = 0; i < count; i++) if (turns[i]!.action.type === "offer") bySeat[turns[i]!.seat]!.push(turns[i]!);
  return seats.map(({ name, place }, seat) => {
    const referenceSeat = known.includes(seat) ? seat : known[0]!;
    const all = bySeat[seat]!;
    const markOf = ({ round, time, bid, utilities }: OfferView): Mark => ({
      label: `Round ${round}: ${name} offers`,
      bid: bid!,
      utilities: known.map((each) => utilities?.[each] ?? NaN),
      time,
    });
    if (all.length <= MAX_MARKS) return { name, place, marks: all.map(markOf), extremes: null };
    const stride = 2 ** Math.ceil(Math.log2(all.length / MAX_MARKS));
    const marks = all.filter((_, i) => i % stride === 0 || i === all.length - 1).map(markOf);
    return {
      name,
      place,
      marks,
      extremes: thinned(all, MAX_MARKS, ({ utilities }) => utilities?.[referenceSeat] ?? 0).map(markOf),
    };
  });
}
