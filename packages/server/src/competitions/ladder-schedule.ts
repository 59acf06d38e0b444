// Decides whom an entry meets next on the practice ladder. It knows only keys and counts.

/** An entry or a house agent. A new version of an entry has a new key. */
export type Key = string;

/** What has been scheduled: the entry that asked for it, and the opponents of each group of sessions. */
export interface Scheduled {
  readonly challenger: Key;
  readonly groups: readonly (readonly Key[])[];
}

export interface Field {
  readonly house: readonly Key[];
  readonly entries: readonly Key[];
  /** How many opponents sit in one session. */
  readonly opponents: number;
  /** The most groups that one entry may ask for in all, and at one time. */
  readonly maxGroups: number;
  readonly batchGroups: number;
}

/** Who has met whom among the current agents. */
export class Meetings {
  private readonly met = new Map<Key, Set<Key>>();
  private readonly asked = new Map<Key, number>();

  constructor(
    private readonly field: Field,
    scheduled: readonly Scheduled[],
  ) {
    for (const key of [...field.house, ...field.entries]) this.met.set(key, new Set([key]));
    for (const { challenger, groups } of scheduled) {
      // A group with a replaced entry counts for nothing, so it is not charged to the challenger either.
      for (const group of groups.filter((each) => [challenger, ...each].every((key) => this.met.has(key)))) {
        this.asked.set(challenger, (this.asked.get(challenger) ?? 0) + 1);
        for (const one of [challenger, ...group])
          for (const other of [challenger, ...group]) this.met.get(one)!.add(other);
      }
    }
  }

  /** The entry's next groups of opponents: the house agents first, and then the entries that have met the fewest. */
  nextGroups(entry: Key): Key[][] {
    const { house, entries, opponents, maxGroups, batchGroups } = this.field;
    const most = Math.min(maxGroups - (this.asked.get(entry) ?? 0), batchGroups);
    const met = this.met.get(entry)!;
    if (most <= 0 || met.size === this.met.size || this.met.size <= opponents) return [];
    const others = [...house, ...entries.toSorted((a, b) => this.met.get(a)!.size - this.met.get(b)!.size)];
    const unmet = others.filter((key) => !met.has(key));
    const groups: Key[][] = [];
    while (groups.length < most && unmet.length > 0) {
      const group = unmet.splice(0, opponents);
      // The last group of a session with several opponents is filled up with some that the entry meets again.
      groups.push([...new Set([...group, ...others.filter((key) => key !== entry)])].slice(0, opponents));
    }
    return groups;
  }
}
