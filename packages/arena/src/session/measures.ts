import { type Analysis, analyse, measure, type Scenario, type ScenarioProfile } from "@arena/domain";
import type { Measures } from "./result.ts";
import { partiesOf, type SessionSpec } from "./spec.ts";

const ANALYSES_KEPT = 512;

/** Does what `analyse` does, on another thread. */
export type Analyser = (...args: Parameters<typeof analyse>) => Promise<Analysis>;

/** Measures sessions, analysing each set of profiles once whatever their seats. */
export class Measurer {
  private readonly analyses = new Map<string, Analysis>();
  private readonly ids = new WeakMap<ScenarioProfile, number>();
  private readonly pending = new Map<string, Promise<void>>();
  private nextId = 0;

  /** Has the session's profiles analysed elsewhere, so that `measure` need not hold up this thread. */
  prepare(spec: SessionSpec, analyser: Analyser): Promise<void> | undefined {
    const { domain, profiles: all } = spec.scenario;
    const seated = partiesOf(spec)
      .map(({ profile }) => profile)
      .sort((a, b) => all.indexOf(a) - all.indexOf(b));
    const key = seated.map((profile) => this.idOf(profile)).join();
    if (!this.analyses.has(key) && !this.pending.has(key)) {
      const profiles = seated.map(({ profile }) => profile);
      const kept = analyser(domain, profiles).then((analysis) => void this.analyses.set(key, analysis));
      this.pending.set(
        key,
        kept.finally(() => this.pending.delete(key)),
      );
    }
    return this.pending.get(key);
  }

  /** `payoffs` has one entry for each party, in seat order. */
  measure(spec: SessionSpec, payoffs: readonly number[], time: number): Measures {
    const { scenario } = spec;
    const parties = partiesOf(spec)
      .map(({ profile }, i) => ({ profile, payoff: payoffs[i]! }))
      .sort((a, b) => scenario.profiles.indexOf(a.profile) - scenario.profiles.indexOf(b.profile));
    const seated = parties.map(({ profile }) => profile);
    const { paretoDistance, nashDistance, welfare, exact } = measure(
      this.analysisOf(scenario, seated),
      seated.map(({ profile }) => profile),
      parties.map(({ payoff }) => payoff),
      time,
    );
    return { paretoDistance, nashDistance, welfare, exact };
  }

  private idOf(profile: ScenarioProfile): number {
    if (!this.ids.has(profile)) this.ids.set(profile, this.nextId++);
    return this.ids.get(profile)!;
  }

  private analysisOf({ domain }: Scenario, seated: readonly ScenarioProfile[]): Analysis {
    const key = seated.map((profile) => this.idOf(profile)).join();
    const profiles = seated.map(({ profile }) => profile);
    const analysis = this.analyses.get(key) ?? analyse(domain, profiles);
    this.analyses.delete(key);
    this.analyses.set(key, analysis);
    if (this.analyses.size > ANALYSES_KEPT) this.analyses.delete(this.analyses.keys().next().value!);
    return analysis;
  }
}
