// What a viewer is shown of a session. Each view is built from named fields, never by deleting secrets.

import type { Plan } from "@arena/core/plan/plan";
import { protocolNamed, withProtocolTitle } from "@arena/core/protocols/index";
import { hears } from "@arena/core/protocols/protocol";
import type { Turn } from "@arena/core/reports/turns";
import type { SessionResult } from "@arena/core/session/result";
import { nameSeenFrom, type SessionSpec } from "@arena/core/session/spec";
import type { StoredSession } from "@arena/core/store/reader";
import { utilityOf } from "@arena/domain";
import type { SessionDetail, SessionRow, TurnView } from "../contract/types.ts";
import type { MarkedTurn } from "./standing-marks.ts";
import { rulesForParties, seesAllSessions, type Viewer } from "./viewer.ts";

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
  private readonly seesStanding: boolean;
  /** Whether it sees the session from every seat. */
  private readonly full: boolean;
  /** Whether it also sees what others printed, and error text, which may quote source code and the server's paths. */
  private readonly seesDiagnostics: boolean;

  constructor(
    private readonly spec: SessionSpec,
    viewer: Viewer,
  ) {
    const protocol = protocolNamed(spec.rules.protocol);
    this.full = seesAllSessions(viewer);
    this.seesDiagnostics = viewer.sees === "everything";
    this.ownsSeat = spec.seats.map(({ agent }) => viewer.own.includes(agent));
    this.seesUtilities = spec.seats.map(
      ({ profile }, seat) => this.full || (this.ownsSeat[seat]! && !profile?.uncertainty),
    );
    this.visibleSeats = spec.seats.map(
      (_, speaker) =>
        this.full || this.ownsSeat.some((held, seat) => held && (seat === speaker || hears(protocol, speaker, seat))),
    );
    this.seesStanding = this.full || !protocol.secretStanding || this.ownsSeat[0]!;
  }

  get seated(): boolean {
    return this.full || this.ownsSeat.includes(true);
  }

  hears({ seat }: Turn): boolean {
    return this.visibleSeats[seat]!;
  }

  turn({ seat, round, time, action, bid, standing }: MarkedTurn): TurnView {
    const utilities =
      bid &&
      this.spec.seats.map(({ profile }, i) =>
        profile && this.seesUtilities[i] ? utilityOf(profile.profile, bid) : null,
      );
    return { seat, round, time, action, bid, utilities, ...(standing && this.seesStanding && { standing }) };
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
      parties: parties.map(({ seat, profile, utility, score, advantage, accuracy }) => {
        const shown = (figure?: number): number | null =>
          scored && this.seesUtilities[seat] ? (figure ?? null) : null;
        return {
          seat,
          agent: this.nameOf(seat),
          profile: this.isOpen(seat) ? profile : null,
          utility: shown(utility),
          score: shown(score),
          advantage: shown(advantage),
          accuracy: shown(accuracy),
        };
      }),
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
      rules: withProtocolTitle(this.full ? rules : rulesForParties(rules)),
      domain: scenario.domain,
      seats: seats.map(({ role, profile }, seat) => {
        const held = this.isOpen(seat) ? { profile, stored } : null;
        return {
          agent: this.nameOf(seat),
          role,
          profileName: held?.profile?.name ?? null,
          profile: this.seesUtilities[seat] ? (profile?.profile ?? null) : null,
          uncertainty: held?.profile?.uncertainty ?? null,
          output: stored && this.showsDiagnostics(seat) ? (stored.output[seat] ?? "") : null,
          thinking: held?.stored?.timing.seats[seat]?.thinking ?? null,
          cpu: held?.stored?.timing.seats[seat]?.cpu ?? null,
        };
      }),
      played: stored && this.played(stored, turns),
    };
  }

  private isOpen(seat: number): boolean {
    return this.full || this.ownsSeat[seat]!;
  }

  private showsDiagnostics(seat: number): boolean {
    return this.seesDiagnostics || this.ownsSeat[seat]!;
  }

  /** Another seat goes by the name that the viewer's agent was told, which is "" under hidden names. */
  private nameOf(seat: number): string {
    return nameSeenFrom(this.spec, this.isOpen(seat) ? seat : this.ownsSeat.indexOf(true), seat);
  }

  private played({ result, timing, notes }: StoredSession, turns: number): SessionDetail["played"] {
    const { violation, agreement } = result;
    return {
      summary: this.row(result),
      agreement,
      turns,
      violationMessage: violation && this.showsDiagnostics(violation.seat) ? violation.message : null,
      timeLimitReached: this.full && result.timeLimitReached === true,
      startedAt: new Date(timing.startedAt).toISOString(),
      seconds: timing.seconds,
      notes: this.seesDiagnostics ? [...notes] : [],
      result: this.seesDiagnostics ? result : null,
    };
  }
}
