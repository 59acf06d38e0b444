import type { Competitor, Entry } from "../contract/types.ts";
import { found, Refusal } from "../refusal.ts";
import type { RecordTable, State } from "../state.ts";
import { generateToken, hashToken, holderOf } from "../tokens.ts";
import type { UploadedCode } from "./uploads.ts";

export interface CompetitorRecord extends Pick<Competitor, "id" | "name" | "mode" | "createdAt" | "revoked"> {
  readonly hash: string;
  /** The latest submission that passed. */
  readonly entry: { readonly version: number; readonly code: UploadedCode } | null;
}

interface EntryRecord extends Entry {
  readonly id: string;
  readonly competitor: string;
}

interface Issued {
  readonly record: CompetitorRecord;
  readonly token: string;
}

/** The competitors with their tokens and submissions. One is never deleted, since runs name it. */
export class Competitors {
  private readonly records: RecordTable<CompetitorRecord>;
  private readonly submissions: RecordTable<EntryRecord>;

  constructor(state: State) {
    this.records = state.table("competitors");
    this.submissions = state.table("entries");
  }

  all(): CompetitorRecord[] {
    return this.records.all();
  }

  find(id: string): CompetitorRecord | undefined {
    return this.records.get(id);
  }

  get(id: string): CompetitorRecord {
    return found(this.find(id), "competitor", id);
  }

  withToken(token: string): CompetitorRecord | undefined {
    const holder = holderOf(token, this.all());
    return holder?.revoked ? undefined : holder;
  }

  create(id: string, name: string, mode: Competitor["mode"]): Issued {
    const sameName = this.all().find((each) => each.name === name);
    if (sameName)
      throw new Refusal(409, `the competitor ${sameName.id} has that name; choose another, or renew its token`);
    return this.issue({ id, name, mode, createdAt: new Date().toISOString(), entry: null });
  }

  renew(id: string): Issued {
    return this.issue(this.get(id));
  }

  revoke(id: string): void {
    this.records.put({ ...this.get(id), revoked: true });
  }

  entriesOf(id: string): Entry[] {
    const own = this.submissions.all().filter(({ competitor }) => competitor === id);
    return own.map(({ version, submittedAt, report }) => ({ version, submittedAt, report }));
  }

  /** `code` is null when the check failed. */
  addEntry(id: string, report: Entry["report"], code: UploadedCode | null): Entry {
    const entry = { version: this.entriesOf(id).length + 1, submittedAt: new Date().toISOString(), report };
    this.submissions.put({ id: `${id}/${entry.version}`, competitor: id, ...entry });
    if (code) this.records.put({ ...this.get(id), entry: { version: entry.version, code } });
    return entry;
  }

  private issue(competitor: Omit<CompetitorRecord, "hash" | "revoked">): Issued {
    const token = generateToken();
    return { record: this.records.put({ ...competitor, revoked: false, hash: hashToken(token) }), token };
  }
}
