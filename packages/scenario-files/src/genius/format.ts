import type { Format } from "../format.ts";
import { looseText } from "../text.ts";
import { openGeniusDomain } from "./read.ts";
import { writeGenius } from "./write.ts";

export const genius: Format = {
  name: "Genius",
  title: "Genius XML",
  roots: new Map([
    ["negotiation_template", "domain"],
    ["utility_space", "profile"],
  ]),
  // Genius's old match files have a domain's root element and no issues.
  isFalseDomain: (bytes) => !/<issue\b/i.test(looseText(bytes)),
  openDomain: openGeniusDomain,
  writers: [{ name: "genius", apiName: "genius", title: "Genius XML", write: writeGenius }],
};
