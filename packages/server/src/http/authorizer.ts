import type { Competitions } from "../competitions/competitions.ts";
import type { Access } from "../contract/routes.ts";
import type { Competitors } from "../library/competitors.ts";
import { found, Refusal } from "../refusal.ts";
import type { RunRecord, Runs } from "../runs/runs.ts";
import { seesAllSessions, type Viewer } from "../runs/viewer.ts";
import { holderOf } from "../tokens.ts";

export type Caller = { readonly role: "organiser" | "nobody" } | { readonly role: "competitor"; readonly id: string };

/** A run, and how much of it the caller may see. */
export interface RunAccess {
  readonly run: RunRecord;
  readonly viewer: Viewer;
}

export function bearerToken(authorization: string | undefined): string | undefined {
  return /^Bearer +(.+)$/i.exec(authorization ?? "")?.[1];
}

export function unauthorised(): Refusal {
  return new Refusal(401, 'this needs a valid token, in the header "Authorization: Bearer TOKEN"');
}

function grants(access: Access, { viewer }: RunAccess): boolean {
  return access === "viewer" || seesAllSessions(viewer) || (access === "session-viewer" && viewer.own.length > 0);
}

/** Decides who is calling, and what they may do. */
export class Authorizer {
  constructor(
    private readonly organiser: { readonly hash: string },
    private readonly competitors: Competitors,
    private readonly runs: Runs,
    private readonly competitions: Competitions,
  ) {}

  /** A wrong or revoked token counts as none. */
  identify(token: string | undefined): Caller {
    if (token === undefined) return { role: "nobody" };
    if (holderOf(token, [this.organiser])) return { role: "organiser" };
    const competitor = this.competitors.withToken(token);
    return competitor ? { role: "competitor", id: competitor.id } : { role: "nobody" };
  }

  /** Undefined when the caller may see nothing of the run. */
  viewing(caller: Caller, run: RunRecord): RunAccess | undefined {
    const sees = caller.role === "organiser" ? "everything" : this.runs.publicationOf(run.id);
    // A team's own seats in a stage would show it the secret scenarios.
    const seated = caller.role === "competitor" && (run.partOf?.kind !== "stage" || seesAllSessions({ own: [], sees }));
    const own = seated ? run.facts.agents.filter((_, i) => run.owners[i] === caller.id) : [];
    return sees || own.length > 0 ? { run, viewer: { own, sees } } : undefined;
  }

  isTeamOrOrganiser(caller: Caller, competition: string): boolean {
    if (caller.role !== "competitor") return caller.role === "organiser";
    return this.competitors.get(caller.id).competition === competition;
  }

  /**
   * Throws a Refusal unless the caller has this access. For a viewer's route, returns the run whose id is in the path.
   * A person's route looks up the invitation itself.
   */
  async authorize(caller: Caller, access: Access, id: string): Promise<RunAccess | undefined> {
    if (access === "anyone" || access === "person") return undefined;
    if (access === "team" || access === "audience") {
      if (this.isTeamOrOrganiser(caller, id) || (access === "audience" && this.competitions.isPublished(id)))
        return undefined;
      throw caller.role === "nobody" ? unauthorised() : new Refusal(403, "you are not a team of this competition");
    }
    const forViewers = access.endsWith("viewer");
    if (caller.role === "nobody" && !(forViewers && this.runs.publicationOf(id))) throw unauthorised();
    if (!forViewers) {
      if (access !== "member" && access !== caller.role) throw new Refusal(403, `this needs the ${access}'s token`);
      return undefined;
    }
    const viewing = this.viewing(caller, found(await this.runs.find(id), "run", id));
    if (viewing && grants(access, viewing)) return viewing;
    const what = access === "viewer" ? "the run" : "the run's sessions";
    throw new Refusal(403, `you can see this once the organiser has published ${what}`);
  }
}
