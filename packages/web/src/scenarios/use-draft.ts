import type { Scenario } from "@arena/domain";
import { useEffect, useRef, useState } from "react";
import { readStored, writeStored } from "../storage.ts";
import { renameScenario } from "./edits.ts";

interface Version {
  readonly scenario: Scenario;
  readonly revision: number;
}

/** `revision` is the stored revision that was edited. The server uses it to detect a conflict. */
export interface Draft extends Version {
  readonly unsaved: boolean;
  /** Whether it holds changes from an earlier visit. */
  readonly recovered: boolean;
  change(scenario: Scenario): void;
  /** Null when there is nothing to undo. */
  readonly undo: (() => void) | null;
  markSaved(scenario: Scenario, revision: number): void;
  /** After `sent` was saved as a new scenario: moves any changes made during the request to that scenario's draft. */
  moveTo(sent: Scenario, key: string, stored: Version): void;
  /** Drops the browser's copy. */
  forget(): void;
}

/** Changes closer together than this, such as a slider's or a word's, are undone as one. */
const PAUSE_MS = 400;
const MAX_UNDO_STEPS = 200;

const copyOf = (key: string): Version | null => readStored<Version>("localStorage", `draft.${key}`);
const keep = (key: string, copy: Version | null): void => writeStored("localStorage", `draft.${key}`, copy);
export const hasDraft = (key: string): boolean => copyOf(key) !== null;

/** A scenario being edited. The browser keeps a copy under `key` until it is saved, so a crash loses nothing. */
export function useDraft(key: string, stored: Version, first: Scenario = stored.scenario): Draft {
  const [found] = useState(() => copyOf(key));
  const [saved, setSaved] = useState(stored);
  const [steps, setSteps] = useState<readonly Version[]>([{ ...stored, scenario: first }, ...(found ? [found] : [])]);
  const changedAt = useRef(-Infinity);
  const { scenario, revision } = steps.at(-1)!;
  const unsaved = scenario !== saved.scenario;
  const newest = useRef(scenario);
  useEffect(() => {
    newest.current = scenario;
    keep(key, unsaved ? { scenario, revision } : null);
  }, [key, scenario, revision, unsaved]);
  return {
    scenario,
    revision,
    unsaved,
    recovered: unsaved && scenario === found?.scenario,
    change(next): void {
      const joins = performance.now() - changedAt.current < PAUSE_MS && steps.length > 1 && unsaved;
      changedAt.current = performance.now();
      setSteps([...(joins ? steps.slice(0, -1) : steps), { scenario: next, revision }].slice(-MAX_UNDO_STEPS));
    },
    undo: steps.length > 1 ? () => setSteps(steps.slice(0, -1)) : null,
    markSaved(sent, latest): void {
      setSaved({ scenario: sent, revision: latest });
      setSteps((now) => now.map((step) => ({ ...step, revision: latest })));
    },
    moveTo(sent, newKey, { scenario: { name }, revision: latest }): void {
      const now = newest.current;
      keep(key, null);
      if (now === sent) return;
      keep(newKey, { scenario: now.name === sent.name ? renameScenario(now, name) : now, revision: latest });
    },
    forget: () => keep(key, null),
  };
}
