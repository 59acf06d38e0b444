import type { Bid, Domain, PastSession, Result, Session } from "negotiation-arena/client";
import { type LastAnswer, type Lesson, loadLessons, saveLessons, type Trial } from "./lessons.ts";
import { TUNING } from "./tuning.ts";

/** How many of the latest standard records are read. */
const RECORDS = 200;
/** How many of the latest sessions with the same opponents count by their outcome alone. */
const HEEDED = 4;
/** The expected share of the last answer counts for this much utility of evidence. */
const PRIOR_ANSWERS = 1;

/** What earlier sessions say about this one. */
export interface Experience {
  /** How many more times these opponents lately yielded than held firm, in sessions that left no trial. */
  readonly yields: number;
  /** Oldest first. */
  readonly trials: readonly Trial[];
  /** The share of the value of their recent offers that their very last one should keep. */
  readonly lastOfferKept: number;
  /** Whether to hold out even at the cost of the deal, to see if they yield or soften in later sessions. */
  readonly testing: boolean;
  /** The latest agreement with them, if they opened alike and nothing has failed since. Ask after their opening. */
  precedent(): Bid | null;
}

function namesAround(seat: number, seats: Session["seats"]): string {
  return JSON.stringify(seats.filter((_, other) => other !== seat).map(({ agent }) => agent));
}

/** `offers` are the party's utilities of what the others put forward, and `utility` is that of the agreement. */
function summarise(against: string, offers: readonly number[], agreement: Bid | null, utility: number): Lesson {
  const yielded = agreement !== null && offers.every((offer) => offer < utility);
  return { against, opening: offers[0] ?? null, agreement, yielded };
}

/** A session that somebody broke off says nothing about how it would have ended. */
const ranToEnd = ({ ending }: PastSession | Result): boolean => ending === "agreement" || ending === "deadline";

/** A store that spans scenarios holds bids of other domains. */
function fits({ issues }: Domain, bid: Bid): boolean {
  if (bid.length !== issues.length) return false;
  return issues.every((issue, i) => {
    const entry = bid[i]!;
    if (issue.kind !== "real" && !Number.isInteger(entry)) return false;
    return issue.kind === "discrete" ? entry in issue.values : entry >= issue.min && entry <= issue.max;
  });
}

function fromRecord({ domain, profile }: Session<unknown>, { seat, seats, actions, agreement }: PastSession): Lesson {
  const rate = (bid: Bid | null | undefined): number => (bid && fits(domain, bid) ? profile.utility(bid) : -Infinity);
  // The record does not tell accepts from offers, but an agreement ends with one from each party but its author.
  const offers = (agreement ? actions.slice(0, 1 - seats.length) : actions)
    .filter((action) => action.seat !== seat)
    .map(({ utility, bid }) => utility ?? rate(bid));
  return summarise(namesAround(seat, seats), offers, agreement, actions.at(-1)?.utility ?? rate(agreement));
}

/** Reads any kind of memory. */
export function loadExperience(session: Session<unknown>): Experience {
  const against = namesAround(session.seat, session.seats);
  const recorded = session.memory.sessions
    .slice(-RECORDS)
    .filter((past) => ranToEnd(past) && namesAround(past.seat, past.seats) === against)
    .slice(-HEEDED)
    .map((past) => fromRecord(session, past));
  const lessons = [...recorded, ...loadLessons(session).filter((lesson) => lesson.against === against)];
  const trials = lessons.flatMap(({ trial }) => trial ?? []);
  const latest = lessons.slice(-HEEDED);
  let [expected, received] = [PRIOR_ANSWERS, PRIOR_ANSWERS * TUNING.lastOfferKept];
  for (const { answer } of lessons) {
    expected += answer?.expected ?? 0;
    received += answer?.received ?? 0;
  }
  const failures = lessons.filter(({ agreement }) => agreement === null).length;
  return {
    yields: latest.reduce((sum, { yielded, trial }) => sum + (trial === undefined ? (yielded ? 1 : -1) : 0), 0),
    trials,
    lastOfferKept: received / expected,
    testing: session.storage !== null && lessons.length < TUNING.testSessions && failures < TUNING.testFailures,
    precedent() {
      const opening = session.history.others.first?.utility;
      const agreement = latest.findLast((lesson) => lesson.opening === opening)?.agreement;
      return agreement && fits(session.domain, agreement) ? agreement : null;
    },
  };
}

export function saveExperience(
  session: Session<unknown>,
  result: Result,
  endgame: { trial: Trial | null; answer: LastAnswer | undefined },
): void {
  if (!ranToEnd(result)) return;
  const { seat, seats, history, profile } = session;
  const { agreement } = result;
  const offers = history.others.offers.map(({ utility }) => utility);
  const summary = summarise(namesAround(seat, seats), offers, agreement, agreement ? profile.utility(agreement) : 0);
  saveLessons(session, { ...summary, ...endgame });
}
