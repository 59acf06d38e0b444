import type { Point, Scenario, ScenarioProfile } from "@arena/domain";
import { type ReactNode, useMemo, useState } from "react";
import { OutcomeChart } from "../charts/outcome-chart.tsx";
import type { Side } from "../charts/series.ts";
import { figure, whole } from "../format.ts";
import type { SpaceRequest } from "../space/space.ts";
import { useSpace } from "../space/use-space.ts";
import { Card } from "../ui/card.tsx";
import { Facts } from "../ui/facts.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Empty } from "../ui/states.tsx";

const utilitiesText = (point: Point | null): string =>
  point?.utilities.map((each) => figure(each)).join(", ") ?? "none";

/** Memoised, so that moving a weight does not redraw the chart before the new outcomes have been computed. */
function useSide({ name, profile: { reservation } }: ScenarioProfile, place: number): Side {
  return useMemo(() => ({ name, place, reservation }), [name, place, reservation]);
}

function PairPreview({ scenario: { domain, profiles } }: { readonly scenario: Scenario }): ReactNode {
  const [axes, setAxes] = useState([0, 1]);
  const places = axes.every((place) => place < profiles.length) ? axes : [0, 1];
  const [first, second] = places.map((place) => profiles[place]!.profile);
  const request = useMemo((): SpaceRequest => ({ domain, profiles: [first!, second!] }), [domain, first, second]);
  const state = useSpace(request);
  const sides = [useSide(profiles[places[0]!]!, 0), useSide(profiles[places[1]!]!, 1)];
  const analysis = state.space?.analysis;
  return (
    <OutcomeChart {...state} domain={domain} sides={sides} height={440}>
      {profiles.length > 2 && (
        <div className="fields">
          {["Across", "Up"].map((label, axis) => (
            <SelectField
              key={label}
              label={label}
              value={String(places[axis])}
              options={profiles.map(({ name }, i) => [String(i), name] as const)}
              onChange={(place) => setAxes(places.with(axis, Number(place)))}
            />
          ))}
        </div>
      )}
      {analysis && (
        <Facts
          facts={[
            ["Pareto-optimal points", whole(analysis.pareto.length)],
            ["Nash point", utilitiesText(analysis.nash)],
            ["Kalai-Smorodinsky point", utilitiesText(analysis.kalaiSmorodinsky)],
            ["Opposition", (analysis.exact ? "" : "~") + figure(analysis.opposition)],
          ]}
        />
      )}
    </OutcomeChart>
  );
}

/** The outcome space of two of a scenario's profiles, kept up with every edit. */
export function Preview({ scenario }: { readonly scenario: Scenario }): ReactNode {
  if (scenario.profiles.length >= 2) return <PairPreview scenario={scenario} />;
  return (
    <Card title="Outcome space">
      <Empty title="Nothing to draw yet">The picture needs two profiles.</Empty>
    </Card>
  );
}
