import type { FrameworkVersions } from "../agents/frameworks/installations.ts";

/** SQLite's `application_id` in a run's file: "ARNA". */
export const RUN_APPLICATION_ID = 0x41524e41;

/** Format 1, from which migrations.ts leads to the present one. */
export const FIRST_TABLES = `
  CREATE TABLE run (plan TEXT NOT NULL, provenance TEXT NOT NULL);
  CREATE TABLE sessions (
    session INTEGER PRIMARY KEY, ending TEXT NOT NULL, result TEXT NOT NULL, timing TEXT NOT NULL
  );
  CREATE INDEX aborted ON sessions (session) WHERE ending = 'aborted';
  CREATE TABLE traces (session INTEGER PRIMARY KEY, trace BLOB NOT NULL, extras TEXT NOT NULL);
  CREATE TABLE saves (store TEXT PRIMARY KEY, session INTEGER NOT NULL, data TEXT NOT NULL);
  CREATE TABLE history (store TEXT NOT NULL, position INTEGER NOT NULL, data TEXT NOT NULL, PRIMARY KEY (store, position));
  PRAGMA user_version = 1;
  PRAGMA application_id = ${RUN_APPLICATION_ID};
`;

/** The conditions under which a run was started or resumed. */
export interface Provenance {
  /** An ISO date and time. */
  readonly at: string;
  readonly arena: string;
  readonly node: string;
  readonly platform: string;
  readonly sandbox: "os" | "basic" | "off";
  /** The hash of each entrant's code; null for a remote one. */
  readonly hashes: readonly (string | null)[];
  /** The frameworks that hosted any of its agents. */
  readonly frameworks?: FrameworkVersions;
}
