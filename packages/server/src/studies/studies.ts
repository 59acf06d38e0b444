import { drawSeed } from "@arena/core/plan/seeds";
import { log } from "@arena/system/log";
import { InputError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { Body, Participant } from "../contract/types.ts";
import { found } from "../refusal.ts";
import type { InvitedSeat } from "../remote/persons.ts";
import { type Planned, personSeats } from "../runs/planning.ts";
import { generateId, type RunManager } from "../runs/run-manager.ts";
import type { Runs } from "../runs/runs.ts";
import type { RecordTable, State } from "../state.ts";
import { generateToken, hashToken, holderOf } from "../tokens.ts";

interface StudyLink {
  readonly participant: string;
  /** The id that its run has once it is opened. Persons who meet each other share one. */
  readonly run: string;
  readonly seat: number;
  readonly agent: string;
  readonly hash: string;
}

export interface StudyRecord {
  readonly id: string;
  readonly name: string;
  readonly createdAt: string;
  /** Planned once, so that editing the scenario later changes nothing for the remaining participants. */
  readonly planned: Planned;
  /** Otherwise each session draws a seed of its own. */
  readonly fixedSeed: boolean;
  readonly wait?: number;
  readonly personTurnLimit?: number;
  readonly links: readonly StudyLink[];
}

function codesOf(participants: Body<"createStudy">["participants"]): string[] {
  if (typeof participants === "number") {
    const digits = Math.max(String(participants).length, 3);
    return Array.from({ length: participants }, (_, i) => `P${String(i + 1).padStart(digits, "0")}`);
  }
  const repeated = participants.find((code, i) => participants.indexOf(code) !== i);
  if (repeated !== undefined) throw new InputError(`the participant ${JSON.stringify(repeated)} is listed twice`);
  return participants;
}

/** Batches of invitations to the same session. A link is only a stored hash until somebody opens it. */
export class Studies {
  private readonly records: RecordTable<StudyRecord>;

  constructor(
    state: State,
    private readonly runs: Runs,
    private readonly runManager: RunManager,
  ) {
    this.records = state.table("studies");
  }

  all(): StudyRecord[] {
    return this.records.all();
  }

  get(id: string): StudyRecord {
    return found(this.records.get(id), "study", id);
  }

  /** The secrets are in the order of the study's links. */
  create({ name, session, participants }: Body<"createStudy">, planned: Planned): [StudyRecord, secrets: string[]] {
    const seats = personSeats(planned.plan);
    const codes = codesOf(participants);
    if (seats.length === 0) throw new InputError('a study needs a seat for its participants; make one agent "person"');
    if (codes.length % seats.length !== 0) {
      const have = counted(codes.length, "participant");
      throw new InputError(`each session seats ${seats.length} persons, so ${have} would leave one short`);
    }
    const id = generateId();
    const secrets = codes.map(generateToken);
    const links = codes.map((participant, i) => ({
      participant,
      run: `${id}-${Math.floor(i / seats.length) + 1}`,
      ...seats[i % seats.length]!,
      hash: hashToken(secrets[i]!),
    }));
    const { seed, wait, personTurnLimit } = session;
    const createdAt = new Date().toISOString();
    const record = { id, name, createdAt, planned, fixedSeed: seed !== undefined, wait, personTurnLimit, links };
    return [this.records.put(record), secrets];
  }

  /** Its runs become ordinary sessions. */
  delete(id: string): void {
    for (const { run } of this.get(id).links) {
      const record = this.runs.get(run);
      if (record?.partOf) this.runs.put({ ...record, partOf: undefined });
    }
    this.records.delete(id);
  }

  participantsOf({ links }: StudyRecord): Participant[] {
    return links.map(({ participant, seat, run }) => {
      const status = this.runs.get(run)?.status;
      return { participant, seat, status: status ?? "unopened", run: status ? run : null };
    });
  }

  /** The seat of a link whose run is not stored yet. The first to open it starts that run. */
  open(secret: string): InvitedSeat | undefined {
    for (const study of this.all()) {
      const link = holderOf(secret, study.links);
      if (!link) continue;
      const group = study.links.filter(({ run }) => run === link.run);
      const run = { id: link.run, invitations: group.map(({ seat, agent, hash }) => ({ seat, agent, hash })) };
      if (!this.runManager.activeRuns.has(run.id)) this.start(study, group, run);
      return { run: { ...run, status: "running" }, seat: link.seat };
    }
    return undefined;
  }

  private start(study: StudyRecord, group: readonly StudyLink[], run: Omit<InvitedSeat["run"], "status">): void {
    const { id, planned, fixedSeed, wait, personTurnLimit } = study;
    const plan = fixedSeed ? planned.plan : { ...planned.plan, seed: drawSeed() };
    const name = `${study.name}: ${group.map(({ participant }) => participant).join(", ")}`;
    this.runManager
      .start(
        "session",
        { ...planned, plan },
        { name, wait, personTurnLimit },
        { ...run, partOf: { kind: "study", id } },
      )
      .catch((error) => log.error({ study: id, run: run.id, err: error }, "a study's session could not start"));
  }
}
