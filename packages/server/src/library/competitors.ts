import type { Body, Competitor } from "../contract/types.ts";
import { found, Refusal } from "../refusal.ts";
import type { RecordTable, State } from "../state.ts";
import { generateToken, hashToken } from "../tokens.ts";
import type { UploadedCode } from "./uploads.ts";

/** The optional fields are those of a team, which is a competitor in a competition. */
export interface CompetitorRecord extends Pick<Competitor, "id" | "name" | "mode" | "createdAt" | "revoked"> {
  readonly hash: string;
  /** The hashes of tokens that were issued beside the first, for further sheets of invitations. */
  readonly moreHashes?: readonly string[];
  /** The latest submission that passed. */
  readonly entry: { readonly version: number; readonly code: UploadedCode; readonly hash?: string } | null;
  readonly competition?: string;
  readonly contact?: string;
  readonly disqualified?: boolean;
  /** In place of the competition's. */
  readonly deadline?: string | null;
}

export type NewCompetitor = Pick<CompetitorRecord, "id" | "name" | "mode" | "competition" | "contact">;

export interface Issued {
  readonly record: CompetitorRecord;
  readonly token: string;
}

const hashesOf = ({ hash, moreHashes = [] }: CompetitorRecord): string[] => [hash, ...moreHashes];

/** The competitors with their tokens. One is never deleted, since runs name it. */
export class Competitors {
  private readonly records: RecordTable<CompetitorRecord>;
  /** Ids by the hash of a token. The time of a lookup tells at most something about a hash, which reveals no token. */
  private readonly holders = new Map<string, string>();

  constructor(state: State) {
    this.records = state.table("competitors");
    for (const record of this.all()) for (const hash of hashesOf(record)) this.holders.set(hash, record.id);
  }

  all(): CompetitorRecord[] {
    return this.records.all();
  }

  teamsOf(competition: string): CompetitorRecord[] {
    return this.all().filter((each) => each.competition === competition);
  }

  find(id: string): CompetitorRecord | undefined {
    return this.records.get(id);
  }

  get(id: string): CompetitorRecord {
    return found(this.find(id), "competitor", id);
  }

  withToken(token: string): CompetitorRecord | undefined {
    const hash = hashToken(token);
    const holder = this.find(this.holders.get(hash) ?? "");
    return holder && !holder.revoked && hashesOf(holder).includes(hash) ? holder : undefined;
  }

  create(competitor: NewCompetitor): Issued {
    this.refuseTakenName(competitor);
    return this.issue({ ...competitor, createdAt: new Date().toISOString(), entry: null });
  }

  update(id: string, change: Body<"updateCompetitor">): CompetitorRecord {
    const changed = { ...this.get(id), ...change };
    this.refuseTakenName(changed);
    return this.records.put(changed);
  }

  setEntry(id: string, entry: NonNullable<CompetitorRecord["entry"]>): void {
    this.records.put({ ...this.get(id), entry });
  }

  /** Every earlier token stops working. */
  renew(id: string): Issued {
    return this.issue(this.get(id));
  }

  /** The earlier tokens go on working. */
  issueAnother(id: string): Issued {
    const record = this.get(id);
    const token = this.newToken(id);
    return {
      record: this.records.put({ ...record, moreHashes: [...(record.moreHashes ?? []), hashToken(token)] }),
      token,
    };
  }

  revoke(id: string): void {
    this.records.put({ ...this.get(id), revoked: true });
  }

  /** A name is unique within a competition, and among the competitors that are in none. */
  private refuseTakenName({ id, name, competition }: NewCompetitor): void {
    const other = this.all().find((each) => each.name === name && each.competition === competition);
    if (other && other.id !== id) {
      throw new Refusal(409, `the competitor ${other.id} has that name; choose another, or renew its token`);
    }
  }

  private newToken(id: string): string {
    const token = generateToken();
    this.holders.set(hashToken(token), id);
    return token;
  }

  private issue(competitor: Omit<CompetitorRecord, "hash" | "revoked">): Issued {
    const token = this.newToken(competitor.id);
    return {
      record: this.records.put({ ...competitor, revoked: false, hash: hashToken(token), moreHashes: undefined }),
      token,
    };
  }
}
