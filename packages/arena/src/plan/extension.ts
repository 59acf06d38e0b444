import { isDeepStrictEqual } from "node:util";
import { InputError } from "@arena/text/errors";
import type { AgentSetting } from "../settings/run-settings.ts";
import { pairingCount } from "./pairing.ts";
import { extentOf } from "./parts.ts";
import type { Entrant, Plan, Stage } from "./plan.ts";
import { refuseTooManySessions } from "./planner.ts";
import { type Resolver, Roster } from "./roster.ts";

/** A new agent's pairings are found by going through all of a scenario's. */
const MOST_PAIRINGS = 5_000_000;

/** What to add to a run. What the run has already is passed over, so the same extension can be asked for again. */
export interface Extension {
  readonly agents?: readonly AgentSetting[];
  readonly agentsB?: readonly AgentSetting[];
  /** How often each pairing is to have been played in all. */
  readonly repeats?: number;
}

const codeOf = ({ source, params }: Entrant): unknown => JSON.parse(JSON.stringify([source, params]));

/** The entrant's place in `entrants`, to which it is added if it is new. */
function enter(entrants: Entrant[], entrant: Entrant): number {
  const place = entrants.findIndex(({ name }) => name === entrant.name);
  if (place < 0) return entrants.push(entrant) - 1;
  if (isDeepStrictEqual(codeOf(entrants[place]!), codeOf(entrant))) return place;
  throw new InputError(
    `the run has another agent named ${entrant.name}; rename the new one's file, or its name in agent.json`,
  );
}

function extendStage(stage: Stage, sideA: number[], sideB: number[], repeats = stage.repeats): Stage {
  const pools = stage.agents;
  if (!Number.isSafeInteger(repeats) || repeats < stage.repeats) {
    throw new InputError(`the run has --repeats ${stage.repeats} already; give the new total, which cannot be less`);
  }
  if (sideB.length > 0 && pools.length !== 2)
    throw new InputError("the run has no side B; give --agent, not --agent-b");
  if (sideA.length > 0 && pools.length > 2) {
    throw new InputError("each of the run's seats has its own agent, so a new one has no place; play a tournament");
  }
  // A tournament with --profile-b and no --agent-b has every agent on both sides.
  const joining = [sideA, sideB.length === 0 && isDeepStrictEqual(pools[0], pools[1]) ? sideA : sideB];
  const agents = pools.map((pool, side) => [
    ...pool,
    ...new Set(joining[side]?.filter((each) => !pool.includes(each))),
  ]);
  const extended = { ...stage, repeats, agents };
  if (sideA.length + sideB.length > 0 && stage.tables.some((table) => pairingCount(extended, table) > MOST_PAIRINGS)) {
    throw new InputError(`an agent cannot be added where one scenario has more than ${MOST_PAIRINGS} pairings`);
  }
  return extended;
}

/** The plan with the new sessions after its own, in each of its stages. The plan itself when nothing is new. */
export function extendPlan(plan: Plan, { agents = [], agentsB = [], repeats }: Extension, resolver: Resolver): Plan {
  if (plan.shard)
    throw new InputError('a shard cannot be extended; join the shards with "arena merge", and extend that');
  const roster = new Roster(resolver);
  const entrants = [...plan.entrants];
  const placesOf = (settings: readonly AgentSetting[]): number[] =>
    settings.flatMap((setting) => roster.addAgent(setting)).map((place) => enter(entrants, roster.entrants[place]!));
  const [sideA, sideB] = [placesOf(agents), placesOf(agentsB)];
  const stages = plan.stages.map((stage) => extendStage(stage, sideA, sideB, repeats));
  const before = plan.stages.map(extentOf);
  if (isDeepStrictEqual(stages.map(extentOf), before)) return plan;
  const extended = { ...plan, entrants, stages, earlier: [...(plan.earlier ?? []), before] };
  refuseTooManySessions(extended);
  return extended;
}
