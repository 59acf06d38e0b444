import type { Bid, Domain } from "@arena/domain";
import type { ReactNode } from "react";
import { colourOf } from "../charts/theme.ts";
import { valueText } from "../format.ts";

export type Fact = readonly [label: ReactNode, value: ReactNode];

/** Labelled values: `stats` sets them large and side by side, `pairs` one under the other. */
export function Facts({ look = "pairs", facts }: { look?: "pairs" | "stats"; facts: readonly Fact[] }): ReactNode {
  return (
    <dl className={look}>
      {facts.map(([label, value], i) => (
        <div key={i}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function BidFacts({ domain, bid, most = Infinity }: { domain: Domain; bid: Bid; most?: number }): ReactNode {
  const facts = domain.issues.slice(0, most).map((issue, i): Fact => [issue.name, valueText(issue, bid[i]!)]);
  if (domain.issues.length > most) facts.push([`and ${domain.issues.length - most} more`, ""]);
  return <Facts facts={facts} />;
}

/** A name with the colour that it has in the charts. `place` is null for a mediator. */
export function PartyName({ place, children }: { place: number | null; children: ReactNode }): ReactNode {
  return (
    <span className="party">
      <span className="swatch" style={{ background: colourOf(place) }} />
      {children}
    </span>
  );
}
