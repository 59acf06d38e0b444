// Decides which sessions may share processes, and how many at once.

import { log } from "@arena/system/log";
import { accessOf } from "../../agents/network-grants.ts";
import type { Plan } from "../../plan/plan.ts";
import type { SeatSpec, SessionSpec } from "../../session/spec.ts";
import type { Rules } from "../../settings/rules.ts";

/** More sessions in one process gain little speed, and more are played again after a fault. */
export const MOST_AT_ONCE = 256;

/** A program goes on sharing while its faults spoil at most these sessions, plus this share of those that it completes. */
const TOLERATED_WASTE = { sessions: 64, share: 0.1 };

/** A timed session needs its own core, and a folder of persistent files belongs to a whole process. */
function allowsSharing({ deadline, timeLimit, persistence }: Rules): boolean {
  return "rounds" in deadline && timeLimit === null && ["off", "custom", "standard"].includes(persistence);
}

export function mayShareProcesses({ isolation, stages }: Plan): boolean {
  return isolation.processes === "reuse" && !isolation.oneAtATime && stages.some(({ rules }) => allowsSharing(rules));
}

interface ProgramRecord {
  readonly id: number;
  alone: boolean;
  completed: number;
  spoiled: number;
}

export class SharingPolicy {
  /** By entrant. Entrants that differ only in their parameters have the same program. */
  private readonly programs: ProgramRecord[];

  constructor(private readonly plan: Plan) {
    const known = new Map<string, ProgramRecord>();
    this.programs = plan.entrants.map(({ name, source }) => {
      const key = JSON.stringify([source, accessOf(plan.isolation.network, name)]);
      if (!known.has(key)) known.set(key, { id: known.size, alone: false, completed: 0, spoiled: 0 });
      return known.get(key)!;
    });
  }

  programOf({ entrant }: SeatSpec): number {
    return this.programs[entrant]!.id;
  }

  mayShare({ rules, seats }: SessionSpec): boolean {
    return allowsSharing(rules) && seats.every(({ entrant }) => !this.programs[entrant]!.alone);
  }

  /** The same for sessions with the same programs, whatever their seats. Those whose rules forbid sharing stay apart. */
  groupOf({ rules, seats }: SessionSpec): string {
    if (!allowsSharing(rules)) return "unshared";
    return seats
      .map((seat) => this.programOf(seat))
      .sort()
      .join();
  }

  completed({ seats }: SessionSpec): void {
    for (const { entrant } of seats) this.programs[entrant]!.completed++;
  }

  /** The seat's process spoiled a session. One that was too slow would be so again. */
  spoiled(seat: SeatSpec, tooSlow: boolean): void {
    const program = this.programs[seat.entrant]!;
    if (tooSlow) this.stopSharing(seat, "it is too slow for its share");
    if (++program.spoiled > TOLERATED_WASTE.sessions + TOLERATED_WASTE.share * program.completed)
      this.stopSharing(seat, "it often fails");
  }

  stopSharing({ entrant }: SeatSpec, reason: string): void {
    const program = this.programs[entrant]!;
    if (!program.alone) log.info({ agent: this.plan.entrants[entrant]!.name, reason }, "plays one session at a time");
    program.alone = true;
  }
}
