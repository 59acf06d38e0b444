import type { Domain, ScenarioProfile } from "@arena/domain";
import type { Warn } from "./messages.ts";

export type Preferences = Pick<ScenarioProfile, "profile" | "uncertainty">;

/** A domain that has been read, and the way to read the profiles of its format against it. */
export interface OpenDomain<Document> {
  readonly domain: Domain;
  readProfile(document: Document, warn: Warn): Preferences;
}
