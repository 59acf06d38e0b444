import { log } from "@arena/system/log";
import type { CheckReport, Entry } from "../contract/types.ts";
import { Refusal } from "../refusal.ts";
import type { RecordTable, State } from "../state.ts";
import type { CompetitorRecord, Competitors } from "./competitors.ts";
import type { Examination, Needs, UploadedCode, Uploads } from "./uploads.ts";

/** One that an earlier release stored has none of the optional fields. */
interface SubmissionRecord extends Pick<Entry, "version" | "submittedAt" | "report"> {
  readonly id: string;
  readonly competitor: string;
  readonly hash?: string;
  /** Present while its files are kept. */
  readonly code?: UploadedCode;
  /** Present until its check has ended. */
  readonly unchecked?: Needs;
  /** The signature of the last check that it had. */
  readonly checkedBy?: string;
  /** The report of that check, if it was a repeated one and failed. */
  readonly recheck?: CheckReport;
}

/** How a competitor's submissions are checked. The signature changes whenever the check does. */
export interface SignedCheck {
  readonly examine: Examination;
  readonly signature?: string;
}

const HOST_FAULT: CheckReport = {
  passed: false,
  checks: [
    { name: "server", status: "fail", detail: "The server failed while it checked this.\nHint: Send it again." },
  ],
};

function entryOf({ version, submittedAt, report, hash, unchecked, recheck }: SubmissionRecord): Entry {
  return {
    version,
    submittedAt,
    report,
    recheck: recheck ?? null,
    hash: hash ?? null,
    checking: unchecked !== undefined,
  };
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
    private readonly checkOf: (competitor: CompetitorRecord) => SignedCheck,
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

  /** What is known of the last check of the competitor's entry. */
  lastCheckOf({ id, entry }: CompetitorRecord): Pick<SubmissionRecord, "checkedBy" | "recheck"> {
    return this.records.get(`${id}/${entry?.version}`) ?? {};
  }

  /** Checks the competitor's entry once more. It stays the entry, whatever is found. */
  async recheck({ id, entry }: CompetitorRecord, { examine, signature }: SignedCheck): Promise<void> {
    const report = await this.reportOn(id, entry!.code, examine);
    const record = this.records.get(`${id}/${entry!.version}`)!;
    this.records.put({ ...record, checkedBy: signature, recheck: report?.passed === false ? report : undefined });
  }

  /** Resolves once the submission is stored. `verdict` rejects only when the server stops first. */
  async submit(competitor: string, body: Uint8Array): Promise<{ entry: Entry; verdict: Promise<Entry> }> {
    if (this.unchecked.has(competitor)) throw new Refusal(429, "your last upload is still being checked");
    const submittedAt = new Date().toISOString();
    // It counts as unchecked while it is unpacked, so that no stage starts without it.
    this.unchecked.add(competitor);
    try {
      await this.uploads.requireSandbox();
      const { code, hash, requirements, usesPython } = await this.uploads.receive(body);
      const version = (this.counts.get(competitor) ?? 0) + 1;
      const record = this.records.put({
        ...{ id: `${competitor}/${version}`, competitor, version, submittedAt, hash, code },
        report: { passed: false, checks: [] },
        unchecked: { requirements, usesPython },
      });
      this.counts.set(competitor, version);
      return { entry: entryOf(record), verdict: this.check(record) };
    } catch (error) {
      this.settle(competitor);
      throw error;
    }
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
    const verdict = this.decide(record).finally(() => this.settle(record.competitor));
    verdict.catch((error) => this.uploads.isClosing || log.error({ err: error }, "a verdict could not be stored"));
    return verdict;
  }

  private settle(competitor: string): void {
    this.unchecked.delete(competitor);
    this.onVerdict();
  }

  /** Null after a fault of the host. It rejects only when the server is stopping. */
  private reportOn(competitor: string, ...check: Parameters<Uploads["check"]>): Promise<CheckReport | null> {
    return this.uploads.check(...check).catch((error: unknown) => {
      if (this.uploads.isClosing) throw error;
      log.error({ competitor, err: error }, "a submission could not be checked");
      return null;
    });
  }

  private async decide({ unchecked, ...record }: SubmissionRecord): Promise<Entry> {
    const { competitor, version, hash } = record;
    const code = record.code!;
    let checkedBy: string | undefined;
    // The rules may change while it waits in the queue, so they are read when its turn comes.
    const examine: Examination = async (...args) => {
      const check = this.checkOf(this.competitors.get(competitor));
      checkedBy = check.signature;
      return check.examine(...args);
    };
    const report = (await this.reportOn(competitor, code, examine, unchecked)) ?? HOST_FAULT;
    const decided = this.state.transaction(() => {
      if (report.passed) this.competitors.setEntry(competitor, { version, code, hash });
      return this.records.put({ ...record, report, checkedBy, code: report.passed ? code : undefined });
    });
    if (!report.passed) await this.uploads.discard(code);
    return entryOf(decided);
  }
}
