import type { ViolationKind } from "@arena/protocol-schema";
import type { SessionResult } from "../session/result.ts";
import type { ScenarioMeans, Standing } from "./results.ts";

/** The map's entry for the key, made on first use. */
export function entry<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** An order of names that no locale changes. */
export function byName(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The mean of the values that are known. */
export class Mean {
  sum = 0;
  count = 0;

  add(value: number | null | undefined): void {
    if (value === null || value === undefined) return;
    this.sum += value;
    this.count++;
  }

  get value(): number | null {
    return this.count === 0 ? null : this.sum / this.count;
  }
}

/** Running means of what all parties of a session share. */
export class SessionTally {
  private readonly agreements = new Mean();
  private readonly welfare = new Mean();
  private readonly pareto = new Mean();
  private readonly nash = new Mean();
  private exact = true;

  add({ ending, measures }: SessionResult): void {
    this.agreements.add(Number(ending === "agreement"));
    this.welfare.add(measures.welfare);
    this.pareto.add(measures.paretoDistance);
    this.nash.add(measures.nashDistance);
    this.exact &&= measures.exact;
  }

  /** Needs at least one session. */
  summary(): Omit<ScenarioMeans, "scenario"> {
    return {
      sessions: this.agreements.count,
      agreementRate: this.agreements.value!,
      welfare: this.welfare.value!,
      paretoDistance: this.pareto.value,
      nashDistance: this.nash.value,
      exact: this.exact,
    };
  }
}

export class ViolationTally {
  private readonly counts = new Map<ViolationKind, number>();

  add(kind: ViolationKind): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  summary(): Standing["violations"] {
    return Object.fromEntries([...this.counts].sort(([a], [b]) => byName(a, b)));
  }
}
