// A browser may refuse storage altogether, or be out of room. The app then goes on without it.
import { useState } from "react";

type StorageArea = "localStorage" | "sessionStorage";

/** The number is the version of everything stored. */
const PREFIX = "arena.1.";

export function readStored<T>(where: StorageArea, key: string): T | null {
  try {
    return JSON.parse(window[where].getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/** A null value removes the key. */
export function writeStored(where: StorageArea, key: string, value: unknown): void {
  try {
    window[where].removeItem(PREFIX + key);
    if (value !== null) window[where].setItem(PREFIX + key, JSON.stringify(value));
  } catch {}
}

/** State that outlasts a reload, or a visit to another page, in this tab. */
export function useSessionState<T>(key: string, first: T): [T, (value: T) => void] {
  const [value, setValue] = useState(() => readStored<T>("sessionStorage", key) ?? first);
  const keep = (next: T): void => {
    writeStored("sessionStorage", key, next);
    setValue(next);
  };
  return [value, keep];
}
