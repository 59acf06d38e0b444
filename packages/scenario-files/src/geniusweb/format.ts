import { fieldOf } from "../data.ts";
import type { Format } from "../format.ts";
import { openGeniusWebDomain, PROFILE_TYPES } from "./read.ts";
import { writeGeniusWeb } from "./write.ts";

export const geniusWeb: Format = {
  name: "GeniusWeb",
  title: "GeniusWeb JSON",
  patterns: [
    [new RegExp(PROFILE_TYPES.join("|"), "i"), "profile"],
    [/issuesValues/i, "domain"],
  ],
  roleOf(value) {
    if (PROFILE_TYPES.some((type) => fieldOf(value, type) !== undefined)) return "profile";
    return fieldOf(value, "issuesValues") === undefined ? null : "domain";
  },
  profilesHoldDomain: true,
  openDomain: openGeniusWebDomain,
  writers: [{ name: "geniusweb", apiName: "geniusweb", title: "GeniusWeb JSON", write: writeGeniusWeb }],
};
