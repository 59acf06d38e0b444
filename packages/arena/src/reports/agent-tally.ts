import type { PartyResult, SessionResult, Timing } from "../session/result.ts";
import { isImputed, SeatMeans } from "./figures.ts";
import { entry, Mean, ViolationTally } from "./tallies.ts";

/** An agent's seats with one profile. */
class ProfileTally {
  /** In sessions without a violation. */
  readonly clean = new SeatMeans();
  /** The imputed ones as they are stored, with their no-deal payoffs. */
  readonly imputed = new SeatMeans();
  /** How many of the imputed ones were against each opponent. */
  readonly imputedAgainst = new Map<string, number>();
}

/** What an agent's imputed seats count as. */
export interface Imputed {
  readonly all: SeatMeans;
  readonly byOpponent: ReadonlyMap<string, SeatMeans>;
  readonly byScenario: ReadonlyMap<string, SeatMeans>;
}

/** Running means over one agent's seats. */
export class AgentTally {
  /** The seats that count as they were played. */
  readonly played = new SeatMeans();
  readonly violations = new ViolationTally();
  readonly thinking = new Mean();
  readonly cpu = new Mean();
  exact = true;
  /** By scenario, then by profile. */
  private readonly profiles = new Map<string, Map<string, ProfileTally>>();

  add(result: SessionResult, party: PartyResult, timing?: Timing): void {
    const { violation, scenario, parties, measures } = result;
    const profiles = entry(this.profiles, scenario, () => new Map<string, ProfileTally>());
    const { clean, imputed, imputedAgainst } = entry(profiles, party.profile, () => new ProfileTally());
    if (isImputed(result, party.seat)) {
      imputed.add(result, party);
      for (const opponent of new Set(parties.flatMap((other) => (other === party ? [] : other.agent))))
        imputedAgainst.set(opponent, (imputedAgainst.get(opponent) ?? 0) + 1);
    } else {
      this.played.add(result, party);
    }
    if (!violation) clean.add(result, party);
    else if (violation.seat === party.seat) this.violations.add(violation.kind);
    this.exact &&= measures.exact;
    this.thinking.add(timing?.seats[party.seat]?.thinking);
    this.cpu.add(timing?.seats[party.seat]?.cpu);
  }

  /** Each counts as the agent's mean with that profile in sessions without a violation, or else as it is stored. */
  imputed(): Imputed {
    const all = new SeatMeans();
    const [byOpponent, byScenario] = [new Map<string, SeatMeans>(), new Map<string, SeatMeans>()];
    for (const [scenario, profiles] of this.profiles) {
      for (const { clean, imputed, imputedAgainst } of profiles.values()) {
        if (imputed.seats === 0) continue;
        const like = clean.seats > 0 ? clean : imputed;
        all.addLike(like, imputed.seats);
        entry(byScenario, scenario, () => new SeatMeans()).addLike(like, imputed.seats);
        for (const [opponent, seats] of imputedAgainst)
          entry(byOpponent, opponent, () => new SeatMeans()).addLike(like, seats);
      }
    }
    return { all, byOpponent, byScenario };
  }
}
