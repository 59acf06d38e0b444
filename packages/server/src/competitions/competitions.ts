import { stageName } from "../contract/competitions.ts";
import type { CompetitionSettings, StageName } from "../contract/types.ts";
import type { CompetitorRecord } from "../library/competitors.ts";
import { idFor } from "../library/ids.ts";
import type { UploadedCode } from "../library/uploads.ts";
import { found, Refusal } from "../refusal.ts";
import type { RunRecord, Runs } from "../runs/runs.ts";
import type { RecordTable, State } from "../state.ts";

/** A team as it entered a stage. */
export interface FrozenTeam {
  readonly team: string;
  /** Its name in the stage's run. */
  readonly agent: string;
  /** Null for a team that connects. */
  readonly entry: { readonly version: number; readonly hash?: string; readonly code: UploadedCode } | null;
}

interface StageRecord {
  readonly run: string;
  readonly teams: readonly FrozenTeam[];
}

export interface StartedStage {
  readonly stage: StageName;
  readonly run: RunRecord;
  readonly teams: readonly FrozenTeam[];
}

export interface CompetitionRecord {
  readonly id: string;
  readonly createdAt: string;
  readonly settings: CompetitionSettings;
  /** A stage counts as started only while its run exists, so deleting the run lets it be played anew. */
  readonly stages: Partial<Record<StageName, StageRecord>>;
}

export const DEFAULT_SETTINGS: Omit<CompetitionSettings, "name"> = {
  ...{ description: "", rules: {}, practice: [], qualifier: [], final: [], deadline: null },
  ...{ houseAgents: ["boulware", "linear", "conceder"], houseInStages: false, finalists: 8, ladderSessions: 500 },
};

/** A team that may play: one that is neither revoked nor disqualified. */
export const isEligible = ({ revoked, disqualified }: CompetitorRecord): boolean => !revoked && !disqualified;

export const playsItsEntry = (team: CompetitorRecord): boolean =>
  team.entry !== null && team.mode !== "remote" && isEligible(team);

/** The competitions' records. */
export class Competitions {
  private readonly records: RecordTable<CompetitionRecord>;

  constructor(
    state: State,
    private readonly runs: Runs,
  ) {
    this.records = state.table("competitions");
  }

  all(): CompetitionRecord[] {
    return this.records.all();
  }

  find(id: string | undefined): CompetitionRecord | undefined {
    return this.records.get(id ?? "");
  }

  get(id: string): CompetitionRecord {
    return found(this.find(id), "competition", id);
  }

  /** `isTaken` tells the ids that the teams of a deleted competition still name. */
  create(settings: CompetitionSettings, isTaken: (id: string) => boolean): CompetitionRecord {
    // The web app's form has the address /competitions/new.
    const id = idFor(settings.name, (each) => each === "new" || this.find(each) !== undefined || isTaken(each));
    return this.records.put({ id, createdAt: new Date().toISOString(), settings, stages: {} });
  }

  update(id: string, settings: CompetitionSettings): CompetitionRecord {
    return this.records.put({ ...this.get(id), settings });
  }

  recordStage(id: string, stage: StageName, record: StageRecord): void {
    const competition = this.get(id);
    this.records.put({ ...competition, stages: { ...competition.stages, [stage]: record } });
  }

  delete(id: string): void {
    this.records.delete(id);
  }

  /** In the order of play. */
  stagesOf({ stages }: CompetitionRecord): StartedStage[] {
    return stageName.options.flatMap((stage) => {
      const run = this.runs.get(stages[stage]?.run ?? "");
      return run ? { stage, run, teams: stages[stage]!.teams } : [];
    });
  }

  /** The stage that this run plays, if it is one. */
  stageOf({ id, partOf }: RunRecord): StartedStage | undefined {
    const competition = partOf?.kind === "stage" ? this.find(partOf.id) : undefined;
    return competition && this.stagesOf(competition).find(({ run }) => run.id === id);
  }

  isPublished(id: string): boolean {
    const competition = this.find(id);
    return competition !== undefined && this.stagesOf(competition).some(({ run }) => this.runs.publicationOf(run.id));
  }

  /** Whether its last stage has been started. */
  isOver(competition: CompetitionRecord): boolean {
    const last = competition.settings.finalists > 0 ? "final" : "qualifier";
    return this.stagesOf(competition).some(({ stage }) => stage === last || stage === "final");
  }

  /** Why the competitor cannot submit at this time; null when it can. */
  whyClosed(team: CompetitorRecord, now = Date.now()): string | null {
    if (team.mode === "remote") return 'you take part from your own machine; use "arena join"';
    if (team.disqualified) return "the organiser has disqualified your team";
    const competition = this.find(team.competition);
    if (!competition) return null;
    if (this.isOver(competition)) return "the entries are frozen, since the last stage has begun";
    const deadline = team.deadline ?? competition.settings.deadline;
    return deadline && Date.parse(deadline) < now ? "the deadline has passed; only the organiser can extend it" : null;
  }

  /** Throws if a competition's settings name this scenario or agent. */
  refuseIfUsed(kind: "scenario" | "agent", id: string): void {
    const idsIn = ({ practice, qualifier, final, houseAgents, rules }: CompetitionSettings): string[] =>
      kind === "scenario"
        ? [...practice, ...qualifier, ...final]
        : [...houseAgents, rules.mediator ?? ""].map((each) => (typeof each === "string" ? each : each.agent));
    const user = this.all().find(({ settings }) => idsIn(settings).includes(id));
    if (user)
      throw new Refusal(409, `the competition ${user.settings.name} uses this ${kind}; take it out there first`);
  }
}
