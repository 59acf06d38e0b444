import type { Domain } from "@arena/domain";
import type { ReactNode } from "react";
import { figure } from "../format.ts";
import { BidFacts, type Fact, Facts, PartyName } from "../ui/facts.tsx";
import type { Pointer } from "./chart.tsx";
import type { Mark, Side } from "./series.ts";

const HOVER_RADIUS = 9;

/** Which of `count` points is nearest to the pointer, or -1 when none is within reach. The first wins a tie. */
export function nearest(pointer: Pointer, count: number, x: (i: number) => number, y: (i: number) => number): number {
  let [found, least] = [-1, HOVER_RADIUS ** 2];
  for (let i = 0; i < count; i++) {
    const distance = ((x(i) - pointer.x) * pointer.xScale) ** 2 + ((y(i) - pointer.y) * pointer.yScale) ** 2;
    if (distance < least) [found, least] = [i, distance];
  }
  return found;
}

export function MarkTip({ mark, domain, sides }: { mark: Mark; domain: Domain; sides: readonly Side[] }): ReactNode {
  const utilities = sides.map(
    ({ name, place }, i): Fact => [
      <PartyName key={place} place={place}>
        {name}
      </PartyName>,
      figure(mark.utilities[i]),
    ],
  );
  return (
    <>
      <strong>{mark.label}</strong>
      <BidFacts domain={domain} bid={mark.bid} most={12} />
      <Facts facts={utilities} />
    </>
  );
}
