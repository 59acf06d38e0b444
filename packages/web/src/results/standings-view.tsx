// What the standings are ranked by, and who is left out. Both are kept in the page's address, so that it can be shared.
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useSearchParams } from "react-router";
import { IconButton } from "../ui/button.tsx";
import { SelectField } from "../ui/fields.tsx";
import { RANKINGS, type Ranking } from "./results.ts";

export interface StandingsView {
  readonly rankBy?: Ranking;
  readonly without?: string[];
}

export function useStandingsView(): StandingsView {
  const [search] = useSearchParams();
  const [rankBy, without] = [search.get("rankBy") ?? "", search.getAll("without")];
  return {
    ...(Object.hasOwn(RANKINGS, rankBy) && { rankBy: rankBy as Ranking }),
    ...(without.length > 0 && { without }),
  };
}

/** The view as the part of an address from its "?" on, or else nothing. */
export function searchOf({ rankBy = "score", without = [] }: StandingsView): string {
  const pairs = [...(rankBy === "score" ? [] : [["rankBy", rankBy]]), ...without.map((agent) => ["without", agent])];
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : "";
}

/** `agents` are those that are still in the standings. */
export function StandingsViewFields({ agents }: { readonly agents: readonly string[] }): ReactNode {
  const [, setSearch] = useSearchParams();
  const view = useStandingsView();
  const { rankBy = "score", without = [] } = view;
  const change = (changes: StandingsView): void =>
    setSearch(searchOf({ ...view, ...changes }), { replace: true, preventScrollReset: true });
  const rankings = Object.entries(RANKINGS).map(([key, { words }]) => [key as Ranking, `Mean ${words}`] as const);
  const staying = agents.filter((agent) => !without.includes(agent)).sort((a, b) => a.localeCompare(b));
  return (
    <div className="row standings-view">
      <SelectField label="Rank by" value={rankBy} options={rankings} onChange={(next) => change({ rankBy: next })} />
      <SelectField
        label="Leave out"
        value=""
        options={[["", "Choose an agent"], ...staying]}
        onChange={(agent) => change({ without: [...without, agent] })}
      />
      {without.map((agent) => (
        <span key={agent} className="tag">
          Without {agent}
          <IconButton
            label={`Count ${agent} again`}
            icon={X}
            onClick={() => change({ without: without.filter((each) => each !== agent) })}
          />
        </span>
      ))}
    </div>
  );
}
