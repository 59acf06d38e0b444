// What a viewer is shown of a session. Each view is built from named fields, never by deleting secrets.

import type { Plan } from "@arena/core/plan/plan";
import { protocolNamed, withProtocolTitle } from "@arena/core/protocols/index";
import { hears } from "@arena/core/protocols/protocol";
import type { Turn } from "@arena/core/reports/turns";
import type { SessionResult } from "@arena/core/session/result";
import type { SessionSpec } from "@arena/core/session/spec";
import type { StoredSession } from "@arena/core/store/reader";
import { utilityOf } from "@arena/domain";
import type { SessionDetail, SessionRow, TurnView } from "../contract/types.ts";

/** The names of a competitor's own agents in a run, which limit what it sees. Null means that everything is visible. */
export type OwnAgents = readonly string[] | null;

/** Whether some party of the run may not know its own true scores. */
export function hasUncertainty({ scenarios }: Plan): boolean {
  return scenarios.some(({ profiles }) => profiles.some(({ uncertainty }) => uncertainty));
}

/** What one viewer may see of one session. */
export class SessionView {
  /** By seat: whether it is the viewer's. */
  private readonly ownsSeat: boolean[];
  /** By seat: whether the viewer may know its true utilities. A party under uncertainty never learns them. */
  private readonly seesUtilities: boolean[];
  private readonly visibleSeats: boolean[];
  private readonly full: boolean;

  constructor(
    private readonly spec: SessionSpec,
    own: OwnAgents,
  ) {
    const protocol = protocolNamed(spec.rules.protocol);
    this.full = own === null;
    this.ownsSeat = spec.seats.map(({ agent }) => own === null || own.includes(agent));
    this.seesUtilities = spec.seats.map(
      ({ profile }, seat) => this.full || (this.ownsSeat[seat]! && !profile?.uncertainty),
    );
    this.visibleSeats = spec.seats.map((_, speaker) =>
      this.ownsSeat.some((held, seat) => held && (seat === speaker || hears(protocol, speaker, seat))),
    );
  }

  get seated(): boolean {
    return this.ownsSeat.includes(true);
  }

  hears({ seat }: Turn): boolean {
    return this.visibleSeats[seat]!;
  }

  turn({ seat, round, time, action, bid }: Turn): TurnView {
    const utilities =
      bid &&
      this.spec.seats.map(({ profile }, i) =>
        profile && this.seesUtilities[i] ? utilityOf(profile.profile, bid) : null,
      );
    return { seat, round, time, action, bid, utilities };
  }

  row({ index, scenario, ending, rounds, time, violation, parties, measures }: SessionResult): SessionRow {
    const scored = ending !== "aborted";
    const measured = this.full && scored ? measures : null;
    return {
      index,
      scenario,
      ending,
      rounds,
      time,
      violation: violation && { seat: violation.seat, kind: violation.kind },
      parties: parties.map(({ seat, agent, profile, utility, score }) => ({
        seat,
        agent,
        profile: this.ownsSeat[seat] ? profile : null,
        utility: scored && this.seesUtilities[seat] ? utility : null,
        score: scored && this.seesUtilities[seat] ? score : null,
      })),
      welfare: measured?.welfare ?? null,
      paretoDistance: measured?.paretoDistance ?? null,
      nashDistance: measured?.nashDistance ?? null,
      exact: measured?.exact ?? null,
    };
  }

  /** `turns` is how many the viewer can hear. A competitor sees its profile no sooner than its agent has. */
  detail(stored: StoredSession | null, turns: number): SessionDetail {
    const { index, scenario, rules, seats } = this.spec;
    return {
      index,
      scenario: scenario.name,
      rules: withProtocolTitle(rules),
      domain: scenario.domain,
      seats: seats.map(({ agent, role, profile }, seat) => {
        const held = this.ownsSeat[seat] ? { profile, stored } : null;
        return {
          agent,
          role,
          profileName: held?.profile?.name ?? null,
          profile: this.seesUtilities[seat] ? (profile?.profile ?? null) : null,
          uncertainty: held?.profile?.uncertainty ?? null,
          output: held?.stored ? (held.stored.output[seat] ?? "") : null,
          thinking: held?.stored?.timing.seats[seat]?.thinking ?? null,
          cpu: held?.stored?.timing.seats[seat]?.cpu ?? null,
        };
      }),
      played: stored && this.played(stored, turns),
    };
  }

  private played({ result, timing, notes }: StoredSession, turns: number): SessionDetail["played"] {
    const { violation, agreement } = result;
    return {
      summary: this.row(result),
      agreement,
      turns,
      violationMessage: violation && this.ownsSeat[violation.seat] ? violation.message : null,
      startedAt: new Date(timing.startedAt).toISOString(),
      seconds: timing.seconds,
      notes: this.full ? [...notes] : [],
      result: this.full ? result : null,
    };
  }
}
