import { InputError } from "@arena/text/errors";
import type { CompetitorRecord } from "../library/competitors.ts";
import type { Services } from "../services.ts";
import { type CompetitionRecord, playsItsEntry } from "./competitions.ts";
import { checkSignature, couldPlay, entryCheck } from "./entry-check.ts";

type Dependencies = Pick<
  Services,
  "scenarios" | "agents" | "competitors" | "uploads" | "competitions" | "submissions" | "options"
>;

/** Checks the entries again whose competition has changed its rules or its kinds of scenario since their last check. */
export class Rechecks {
  constructor(private readonly dependencies: Dependencies) {}

  /** The teams whose entry waits for that. */
  dueIn(competition: CompetitionRecord): CompetitorRecord[] {
    const { competitions, competitors, submissions } = this.dependencies;
    const teams = competitors.teamsOf(competition.id).filter(playsItsEntry);
    if (teams.length === 0 || competitions.isOver(competition)) return [];
    try {
      const signature = checkSignature(this.dependencies, competition.settings);
      return teams.filter((team) => submissions.lastCheckOf(team).checkedBy !== signature);
    } catch (error) {
      // An edit has left a scenario that the rules cannot play. That is no entry's fault, and the stage's plan names it.
      if (error instanceof InputError) return [];
      throw error;
    }
  }

  /** The first that is due in any competition. */
  next(): CompetitorRecord | undefined {
    return this.dependencies.competitions.all().flatMap((each) => this.dueIn(each))[0];
  }

  check(team: CompetitorRecord): Promise<void> {
    const { competitions, submissions, options } = this.dependencies;
    const { settings } = competitions.get(team.competition!);
    return submissions.recheck(team, entryCheck(this.dependencies, settings, team.name, options.secrets));
  }

  /** Whether the team's entry no longer starts or fits a seat. One that only fails in its sessions still plays them. */
  isUnplayable(team: CompetitorRecord): boolean {
    const { recheck } = this.dependencies.submissions.lastCheckOf(team);
    return playsItsEntry(team) && recheck !== undefined && !couldPlay(recheck);
  }
}
