// Counts a run's notes by agent and kind. A note is stored as a sentence that starts with its seat.

import { counted, grouped } from "@arena/text/wording";
import type { SessionResult } from "../session/result.ts";
import type { NoteCount } from "./results.ts";
import { byName, entry } from "./tallies.ts";

type Kind = NoteCount["kind"];

const MISSED_FINISH = /^seat \d+, after the end: it did not answer "finish" within ([\d.]+) s$/;

/** The first pattern that matches gives the kind. */
const PATTERNS: readonly [Kind, RegExp][] = [
  ["missed-finish", MISSED_FINISH],
  ["failed-after-end", /^seat \d+, after the end: /],
  ["save-too-large", /^seat \d+ saved \d+ bytes/],
  ["files-not-kept", /^seat \d+: .*its storage folder/],
  ["text-without-chat", /^seat \d+ sent text with an action/],
];

interface Count {
  sessions: number;
  first: number;
  /** The limits for "finish" that it missed, in seconds. */
  readonly limits: Set<string>;
}

/** A note can quote an agent's output, and standings are published, so these sentences never quote a note. */
function wordsFor(kind: Kind, { limits, first }: Count, share: string): string {
  const limit = limits.size === 1 ? `the ${[...limits][0]} s` : "the time limit";
  const replay = `the replay of session ${first}`;
  return {
    "missed-finish": `missed ${limit} for "finish" in ${share}, so that nothing it saved there was kept`,
    "failed-after-end": `failed after the end of ${share}, which loses what it had not yet saved; see ${replay}`,
    "save-too-large": `saved more than the limit in ${share}, so that its earlier data was kept instead`,
    "files-not-kept": `made changes to its storage folder that were not kept in ${share}; see ${replay}`,
    "text-without-chat": `sent text in ${share}, which nobody heard: the run has no --chat`,
    other: `has a note in ${share}; see ${replay}`,
  }[kind];
}

export class NoteTally {
  private readonly seats = new Map<string, number>();
  private readonly counts = new Map<string, Map<Kind, Count>>();

  add({ index, mediator, parties }: SessionResult, notes: readonly string[]): void {
    if (mediator) this.seats.set(mediator, (this.seats.get(mediator) ?? 0) + 1);
    for (const { agent } of parties) this.seats.set(agent, (this.seats.get(agent) ?? 0) + 1);
    if (notes.length === 0) return;
    const seen = new Set<string>();
    for (const note of notes) {
      const seat = Number(/^seat (\d+)/.exec(note)?.[1]);
      const agent = mediator && seat === 0 ? mediator : parties.find((party) => party.seat === seat)?.agent;
      const kind = PATTERNS.find(([, pattern]) => pattern.test(note))?.[0] ?? "other";
      if (agent === undefined || seen.has(`${seat} ${kind}`)) continue;
      seen.add(`${seat} ${kind}`);
      const kinds = entry(this.counts, agent, () => new Map<Kind, Count>());
      const count = entry(kinds, kind, () => ({ sessions: 0, first: index, limits: new Set<string>() }));
      count.sessions++;
      count.first = Math.min(count.first, index);
      if (kind === "missed-finish") count.limits.add(MISSED_FINISH.exec(note)![1]!);
    }
  }

  summary(): NoteCount[] {
    return [...this.counts]
      .flatMap(([agent, kinds]) =>
        [...kinds].map(([kind, count]): NoteCount => {
          const { sessions, first } = count;
          const share = `${grouped(sessions)} of ${counted(this.seats.get(agent)!, "session")}`;
          return { agent, kind, sessions, first, message: `${agent} ${wordsFor(kind, count, share)}` };
        }),
      )
      .sort((a, b) => byName(a.agent, b.agent) || byName(a.kind, b.kind));
  }
}
