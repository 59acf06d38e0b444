import { fieldOf } from "../data.ts";
import type { Format } from "../format.ts";
import { openNegmasDomain } from "./read.ts";
import { withNegmasStory } from "./story.ts";
import { multiDealFault } from "./unsupported.ts";

export const negmas: Format = {
  name: "NegMAS",
  title: "NegMAS YAML",
  patterns: [
    [/type["']? ?:.{0,80}(OutcomeSpace|Issue\b)/i, "domain"],
    [/type["']? ?:.{0,80}fun/i, "profile"],
  ],
  roleOf(value) {
    const type = fieldOf(value, "type");
    if (typeof type !== "string") return null;
    if (/OutcomeSpace/i.test(type)) return "domain";
    return /fun/i.test(type) ? "profile" : null;
  },
  // NegMAS sorts file names by code point.
  compareNames: (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)),
  isMetadata: (name) => name.startsWith("_"),
  whyUnplayable: multiDealFault,
  storyFile: { name: /^_info\.ya?ml$/i, apply: withNegmasStory },
  openDomain: openNegmasDomain,
};
