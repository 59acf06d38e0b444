import { outcomeCount, type Scenario } from "@arena/domain";
import { builtInScenario, builtInScenarioNames } from "@arena/scenario-files/load";
import * as contract from "../contract/library.ts";
import type { ScenarioSummary, StoredScenario } from "../contract/types.ts";
import { found, Refusal } from "../refusal.ts";
import type { RecordTable, State } from "../state.ts";
import { idFor } from "./ids.ts";

type Draft = Pick<StoredScenario, "scenario" | "warnings">;

/** The scenario without the paths of the files that it was read from. */
export function withoutFiles(scenario: Scenario): Scenario {
  return contract.scenario.parse(scenario);
}

/**
 * The built-in and the stored scenarios. If a later release adds a built-in one with a stored one's id, the stored one
 * wins.
 */
export class Scenarios {
  private readonly stored: RecordTable<StoredScenario>;
  private readonly builtIn = new Map<string, StoredScenario>();

  constructor(state: State) {
    this.stored = state.table("scenarios");
    for (const id of builtInScenarioNames()) {
      this.builtIn.set(id, {
        id,
        builtIn: true,
        revision: 1,
        scenario: withoutFiles(builtInScenario(id)!),
        warnings: [],
      });
    }
  }

  list(): ScenarioSummary[] {
    const builtIn = [...this.builtIn.values()].filter(({ id }) => !this.stored.get(id));
    return [...this.stored.all(), ...builtIn].map(({ id, builtIn, scenario }) => ({
      id,
      name: scenario.name,
      description: scenario.description ?? null,
      builtIn,
      issues: scenario.domain.issues.length,
      outcomes: String(outcomeCount(scenario.domain)),
      profiles: scenario.profiles.map(({ name }) => name),
    }));
  }

  find(id: string): StoredScenario | undefined {
    return this.stored.get(id) ?? this.builtIn.get(id);
  }

  get(id: string): StoredScenario {
    return found(this.find(id), "scenario", id);
  }

  create(draft: Draft): StoredScenario {
    const id = idFor(draft.scenario.name, (each) => this.find(each) !== undefined);
    return this.stored.put({ id, builtIn: false, revision: 1, ...draft });
  }

  update(id: string, draft: Draft, edited?: number): StoredScenario {
    const { revision } = this.changeable(id);
    if (edited !== undefined && edited !== revision) {
      throw new Refusal(409, "the scenario has changed since you opened it; open it again, or save yours as a copy");
    }
    return this.stored.put({ id, builtIn: false, revision: revision + 1, ...draft });
  }

  delete(id: string): void {
    this.stored.delete(this.changeable(id).id);
  }

  private changeable(id: string): StoredScenario {
    const stored = this.get(id);
    if (stored.builtIn) throw new Refusal(409, `${id} is built in, so it stays as it is; save a copy`);
    return stored;
  }
}
