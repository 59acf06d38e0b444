// The scenarios of HAN, the league of people against agents, keep their story in _info.yaml.
import type { Scenario, ScenarioProfile } from "@arena/domain";
import { fieldOf } from "../data.ts";

/** Text as it is, without Markdown's bold marks, and a mapping as a line for each field. */
function textOf(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return String(value ?? "")
      .replaceAll("**", "")
      .trim();
  return Object.entries(value)
    .map(([name, member]) => (Array.isArray(value) ? textOf(member) : `${name}: ${textOf(member)}`))
    .join("\n");
}

/** `contentOf` gives the parsed file of a profile. An `info` without a story, as most are, changes nothing. */
export function withNegmasStory(
  scenario: Scenario,
  info: unknown,
  contentOf: (profile: ScenarioProfile) => unknown,
): Scenario {
  const paragraphs = ["short_description", "long_description", "issue_description"].map((field) =>
    textOf(fieldOf(info, field)),
  );
  const story = paragraphs.filter(Boolean).join("\n\n");
  const hints = fieldOf(info, "hints");
  if (!story && !hints) return scenario;
  const profiles = scenario.profiles.map((profile) => {
    // The function's own name is the one that the issues' values use for its party.
    const role = textOf(fieldOf(contentOf(profile), "name"));
    const description = textOf(fieldOf(hints, profile.name) ?? fieldOf(hints, role));
    return { ...profile, ...(role && { role }), ...(description && { description }) };
  });
  return { ...scenario, ...(story && { description: story }), profiles };
}
