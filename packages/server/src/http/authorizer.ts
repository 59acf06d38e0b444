import type { Access } from "../contract/routes.ts";
import type { Competitors } from "../library/competitors.ts";
import { found, Refusal } from "../refusal.ts";
import type { RunRecord, Runs } from "../runs/runs.ts";
import type { Own } from "../runs/views.ts";
import { holderOf } from "../tokens.ts";

export type Caller = { readonly role: "organiser" | "nobody" } | { readonly role: "competitor"; readonly id: string };

/** A run, and how much of it the caller may see. */
export interface Viewing {
  readonly run: RunRecord;
  readonly own: Own;
}

function unauthorised(): Refusal {
  return new Refusal(401, 'this needs a valid token, in the header "Authorization: Bearer TOKEN"');
}

/** Decides who is calling, and what they may do. */
export class Gate {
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
  viewing(caller: Caller, run: RunRecord): Viewing | undefined {
    if (caller.role === "organiser" || this.runs.isPublished(run.id)) return { run, own: null };
    const own = run.facts.agents.filter((_, i) => caller.role === "competitor" && run.owners[i] === caller.id);
    return own.length > 0 ? { run, own } : undefined;
  }

  /** Throws the refusal, if there is one. A route for viewers has a run's id in its path, and gets that run back. */
  async admit(caller: Caller, access: Access, id: string): Promise<Viewing | undefined> {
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
