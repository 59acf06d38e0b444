import { type Place, refuse } from "@arena/scenario-files/messages";
import { InputError } from "@arena/text/errors";
import type { TournamentSettings } from "../../settings/run-settings.ts";

/** Where in a tournament file an agent or a scenario was named. */
export interface Origin {
  readonly place: Place;
  /** What an agent's paths start from, if not the working directory. */
  readonly folder?: string;
  readonly geniusClass?: string;
  /** For an agent `genius:CLASS`: the folder with its class files. */
  readonly classFolder?: string;
}

/** Undefined for a setting that the file did not give. `index` is the place in a list. */
export type OriginOf = (field: keyof TournamentSettings, index?: number) => Origin | undefined;

/** What a file says about one tournament. */
export interface FileStage {
  readonly settings: Partial<TournamentSettings>;
  readonly originOf: OriginOf;
}

/** Adds the file and line to an InputError from `work`. */
export function withOrigin<T>(origin: Origin | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (origin && error instanceof InputError) refuse(origin.place, error.message);
    throw error;
  }
}
