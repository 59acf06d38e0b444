import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bid, Session } from "negotiation-arena/client";

const FORMAT = 1;
const FILE = "lessons.json";
/** How many of the latest lessons are kept in all, and about the same opponents. */
const [KEPT, KEPT_EACH] = [1000, 40];

/** How the opponents answered the party's last offer, or the offer that they accepted. */
export interface Trial {
  readonly stretch: number;
  readonly accepted: boolean;
  /** Whether the party had the seat whose last offer cannot be answered with another. */
  readonly lastWord: boolean;
}

/** The opponents' very last offer and the mean of those before it, as utilities above no deal. */
export interface LastAnswer {
  readonly expected: number;
  readonly received: number;
}

/** What one session showed of the opponents. It is saved, so its field names must stay. */
export interface Lesson {
  /** Their names, in order of seat. */
  readonly against: string;
  /** The party's utility of their first offer. The same opening suggests the same profile. */
  readonly opening: number | null;
  readonly agreement: Bid | null;
  /** Whether the agreement was better than all that they had offered. */
  readonly yielded: boolean;
  /** Null if the party accepted before any offer was put to the test. Standard records and older saves lack it. */
  readonly trial?: Trial | null;
  readonly answer?: LastAnswer | undefined;
}

function readStore({ storage, memory }: Session<unknown>): unknown {
  if (storage === null) return memory.data;
  try {
    return JSON.parse(readFileSync(join(storage, FILE), "utf8"));
  } catch {
    // The file is missing in the first session, and one that cannot be read is replaced at the end.
    return null;
  }
}

function isLesson(value: Partial<Lesson> | null): value is Lesson {
  if (typeof value?.against !== "string" || !(value.agreement === null || Array.isArray(value.agreement))) return false;
  const { trial, answer } = value;
  return (!trial || Number.isFinite(trial.stretch)) && (!answer || (answer.expected >= 0 && answer.received >= 0));
}

/** Oldest first, from the private folder or from custom memory. */
export function loadLessons(session: Session<unknown>): readonly Lesson[] {
  const data = readStore(session) as { format?: number; lessons?: unknown } | null;
  return data?.format === FORMAT && Array.isArray(data.lessons) ? data.lessons.filter(isLesson) : [];
}

/** Adds a lesson to the store, if the session has one that can be written. */
export function saveLessons(session: Session<unknown>, lesson: Lesson): void {
  if (session.storage === null && session.memory.kind !== "custom") return;
  const all = [...loadLessons(session), lesson];
  const outdated = new Set(all.filter(({ against }) => against === lesson.against).slice(0, -KEPT_EACH));
  const data = { format: FORMAT, lessons: all.filter((each) => !outdated.has(each)).slice(-KEPT) };
  if (session.storage === null) session.memory.save(data);
  else writeFileSync(join(session.storage, FILE), JSON.stringify(data));
}
