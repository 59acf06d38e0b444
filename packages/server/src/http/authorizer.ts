import type { Access } from "../contract/routes.ts";
import type { Competitors } from "../library/competitors.ts";
import { found, Refusal } from "../refusal.ts";
import type { RunRecord, Runs } from "../runs/runs.ts";
import type { OwnAgents } from "../runs/views.ts";
import { holderOf } from "../tokens.ts";

export type Caller = { readonly role: "organiser" | "nobody" } | { readonly role: "competitor"; readonly id: string };

/** A run, and how much of it the caller may see. */
export interface RunAccess {
  readonly run: RunRecord;
  readonly own: OwnAgents;
}

function unauthorised(): Refusal {
  return new Refusal(401, 'this needs a valid token, in the header "Authorization: Bearer TOKEN"');
}

/** Decides who is calling, and what they may do. */
export class Authorizer {
  constructor(
    private readonly organiser: { readonly hash: string },
    private readonly competitors: Competitors,
    private readonly runs: Runs,
  ) {}

  /** A wrong or revoked token counts as none. */
  identify(authorization: string | undefined): Caller {
    const token = /^Bearer +(.+)$/i.exec(authorization ?? "")?.[1];
    if (token === undefined) return { role: "nobody" };
    if (holderOf(token, [this.organiser])) return { role: "organiser" };
    const competitor = this.competitors.withToken(token);
    return competitor ? { role: "competitor", id: competitor.id } : { role: "nobody" };
  }

  /** Undefined when the caller may see nothing of the run. */
  viewing(caller: Caller, run: RunRecord): RunAccess | undefined {
    if (caller.role === "organiser" || this.runs.isPublished(run.id)) return { run, own: null };
    const own = run.facts.agents.filter((_, i) => caller.role === "competitor" && run.owners[i] === caller.id);
    return own.length > 0 ? { run, own } : undefined;
  }

  /**
   * Throws a Refusal unless the caller has this access. For a viewer's route, returns the run whose id is in the path.
   */
  async authorize(caller: Caller, access: Access, id: string): Promise<RunAccess | undefined> {
    if (access === "anyone") return undefined;
    const forViewers = access === "viewer" || access === "full-viewer";
    if (caller.role === "nobody" && !(forViewers && this.runs.isPublished(id))) throw unauthorised();
    if (!forViewers) {
      if (access !== "member" && access !== caller.role) throw new Refusal(403, `this needs the ${access}'s token`);
      return undefined;
    }
    const viewing = this.viewing(caller, found(await this.runs.find(id), "run", id));
    if (viewing && (access === "viewer" || viewing.own === null)) return viewing;
    throw new Refusal(403, "you can see this once the organiser has published the run");
  }
}
