import { log } from "@arena/system/log";
import type { CheckReport, Entry } from "../contract/types.ts";
import { Refusal } from "../refusal.ts";
import type { RecordTable, State } from "../state.ts";
import type { CompetitorRecord, Competitors } from "./competitors.ts";
import type { Examination, ReceivedUpload, UploadedCode, Uploads } from "./uploads.ts";

/** One that an earlier release stored has none of the optional fields. */
interface SubmissionRecord extends Pick<Entry, "version" | "submittedAt" | "report"> {
  readonly id: string;
  readonly competitor: string;
  readonly hash?: string;
  /** Present while its files are kept. */
  readonly code?: UploadedCode;
  /** Present until its check has ended. */
  readonly unchecked?: Pick<ReceivedUpload, "requirements">;
}

const HOST_FAULT: CheckReport = {
  passed: false,
  checks: [
    { name: "server", status: "fail", detail: "The server failed while it checked this.\nHint: Send it again." },
  ],
};

function entryOf({ version, submittedAt, report, hash, unchecked }: SubmissionRecord): Entry {
  return { version, submittedAt, report, hash: hash ?? null, checking: unchecked !== undefined };
}

/** Competitors' submissions. One is stored before it is checked, so its check goes on after a restart. */
export class Submissions {
  /** Called when a check has ended. */
  onVerdict = (): void => {};
  private readonly records: RecordTable<SubmissionRecord>;
  private readonly counts = new Map<string, number>();
  private readonly unchecked = new Set<string>();

  constructor(
    private readonly state: State,
    private readonly competitors: Competitors,
    private readonly uploads: Uploads,
    private readonly examinationOf: (competitor: CompetitorRecord) => Examination,
  ) {
    this.records = state.table("entries");
    for (const { competitor, version } of this.records.all()) this.counts.set(competitor, version);
  }

  /** The ids of the competitors whose latest submission has no verdict yet. */
  get checking(): ReadonlySet<string> {
    return this.unchecked;
  }

  of(competitor: string): Entry[] {
    return this.recordsOf(competitor).map(entryOf);
  }

  latestOf(competitor: string): Entry | null {
    const record = this.records.get(`${competitor}/${this.counts.get(competitor)}`);
    return record ? entryOf(record) : null;
  }

  /** Resolves once the submission is stored. `verdict` rejects only when the server stops first. */
  async submit(competitor: string, body: Uint8Array): Promise<{ entry: Entry; verdict: Promise<Entry> }> {
    if (this.unchecked.has(competitor)) throw new Refusal(429, "your last upload is still being checked");
    const submittedAt = new Date().toISOString();
    await this.uploads.requireSandbox();
    const { code, hash, requirements } = await this.uploads.receive(body);
    const version = (this.counts.get(competitor) ?? 0) + 1;
    const record = this.records.put({
      ...{ id: `${competitor}/${version}`, competitor, version, submittedAt, hash, code },
      report: { passed: false, checks: [] },
      unchecked: { requirements },
    });
    this.counts.set(competitor, version);
    return { entry: entryOf(record), verdict: this.check(record) };
  }

  resumeInterrupted(): void {
    for (const record of this.records.all()) if (record.unchecked) this.check(record);
  }

  /** Deletes the files of the submissions that a later one has replaced, unless `isNeeded`. Returns how many went. */
  async clearReplaced({ id, entry }: CompetitorRecord, isNeeded: (code: UploadedCode) => boolean): Promise<number> {
    const replaced = this.recordsOf(id).filter(
      ({ version, code }) => code && version < (entry?.version ?? 0) && !isNeeded(code),
    );
    for (const record of replaced) {
      await this.uploads.discard(record.code!);
      this.records.put({ ...record, code: undefined });
    }
    return replaced.length;
  }

  private recordsOf(competitor: string): SubmissionRecord[] {
    const length = this.counts.get(competitor) ?? 0;
    return Array.from({ length }, (_, i) => this.records.get(`${competitor}/${i + 1}`)!);
  }

  private check(record: SubmissionRecord): Promise<Entry> {
    this.unchecked.add(record.competitor);
    const verdict = this.decide(record).finally(() => {
      this.unchecked.delete(record.competitor);
      this.onVerdict();
    });
    verdict.catch((error) => this.uploads.isClosing || log.error({ err: error }, "a verdict could not be stored"));
    return verdict;
  }

  private async decide({ unchecked, ...record }: SubmissionRecord): Promise<Entry> {
    const { competitor, version, hash } = record;
    const code = record.code!;
    const examine: Examination = async (...args) => this.examinationOf(this.competitors.get(competitor))(...args);
    const report = await this.uploads.check({ code, ...unchecked! }, examine).catch((error: unknown) => {
      if (this.uploads.isClosing) throw error;
      log.error({ competitor, version, err: error }, "a submission could not be checked");
      return HOST_FAULT;
    });
    const decided = this.state.transaction(() => {
      if (report.passed) this.competitors.setEntry(competitor, { version, code, hash });
      return this.records.put({ ...record, report, code: report.passed ? code : undefined });
    });
    if (!report.passed) await this.uploads.discard(code);
    return entryOf(decided);
  }
}
