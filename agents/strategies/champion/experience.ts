import type { Bid, PastSession, Result, Session } from "negotiation-arena/client";

const FORMAT = 1;
/** The latest sessions that are kept, and how many with the same opponents are heeded. */
const [KEPT, HEEDED] = [200, 4];

/** What one session showed of the opponents. It is saved under `lessons`, so its field names must stay. */
interface SessionSummary {
  /** Their names, in order of seat. */
  readonly against: string;
  /** The party's utility of their first offer. The same opening suggests the same profile. */
  readonly opening: number | null;
  readonly agreement: Bid | null;
  /** Whether the agreement was better than all that they had offered. */
  readonly yielded: boolean;
}

/** What earlier sessions say about this one. */
export interface Experience {
  /** How many more times these opponents lately yielded than held firm. */
  readonly yields: number;
  /** The latest agreement with them, if they opened alike and nothing has failed since. */
  readonly precedent: Bid | null;
}

function namesAround(seat: number, seats: Session["seats"]): string {
  return JSON.stringify(seats.filter((_, other) => other !== seat).map(({ agent }) => agent));
}

/** `offers` are the party's utilities of what the others put forward. */
function summarise(
  session: Session<unknown>,
  against: string,
  offers: readonly number[],
  agreement: Bid | null,
): SessionSummary {
  const utility = agreement ? session.profile.utility(agreement) : -Infinity;
  const yielded = agreement !== null && offers.every((offer) => offer < utility);
  return { against, opening: offers[0] ?? null, agreement, yielded };
}

/** A session that somebody broke off says nothing about how it would have ended. */
const ranToEnd = ({ ending }: PastSession | Result): boolean => ending === "agreement" || ending === "deadline";

function fromRecord(session: Session<unknown>, { seat, seats, actions, agreement }: PastSession): SessionSummary {
  // The record does not tell accepts from offers, but an agreement ends with one from each party but its author.
  const offers = (agreement ? actions.slice(0, 1 - seats.length) : actions)
    .filter((action) => action.seat !== seat)
    .map(({ utility, bid }) => utility ?? session.profile.utility(bid!));
  return summarise(session, namesAround(seat, seats), offers, agreement);
}

function saved({ memory }: Session<unknown>): readonly SessionSummary[] {
  const data = memory.data as { format?: number; lessons: SessionSummary[] } | null;
  return data?.format === FORMAT ? data.lessons : [];
}

/** Reads either kind of memory. The result may depend on the opponents' opening, so ask it when it is needed. */
export function loadExperience(session: Session<unknown>): () => Experience {
  const against = namesAround(session.seat, session.seats);
  const recorded = session.memory.sessions
    .slice(-KEPT)
    .filter((past) => ranToEnd(past) && namesAround(past.seat, past.seats) === against)
    .slice(-HEEDED)
    .map((past) => fromRecord(session, past));
  const lessons = [...recorded, ...saved(session).filter((summary) => summary.against === against)].slice(-HEEDED);
  const yields = lessons.reduce((sum, { yielded }) => sum + (yielded ? 1 : -1), 0);
  return () => {
    const opening = session.history.others.first?.utility;
    return { yields, precedent: lessons.findLast((summary) => summary.opening === opening)?.agreement ?? null };
  };
}

export function saveExperience(session: Session<unknown>, result: Result): void {
  if (session.memory.kind !== "custom" || !ranToEnd(result)) return;
  const offers = session.history.others.offers.map(({ utility }) => utility);
  const summary = summarise(session, namesAround(session.seat, session.seats), offers, result.agreement);
  session.memory.save({ format: FORMAT, lessons: [...saved(session), summary].slice(-KEPT) });
}
