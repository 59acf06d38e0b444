import { satisfies, valid, validRange } from "@renovatebot/pep440";
import type { CheckReport } from "../contract/types.ts";

/** A name, any extras, any versions, and any environment marker. */
const REQUIREMENT = /^([a-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*\(?([<>=!~][^;)]*|@[^;]*)?\)?\s*(?:;(.*))?$/i;
const FOR_ANOTHER_SYSTEM = /(?:sys_platform|platform_system|os_name)\s*==\s*["'](?:win32|windows|nt|darwin)["']/i;
/** Options that name no package, such as --index-url. */
const PLAIN_OPTION = /^-(?!r|e|-requirement|-editable)/;
const MAX_NAMED = 30;

/** Python takes package names that differ only in case or punctuation for one. */
const normalised = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, "-");

/** Compares a requirements.txt with the server's packages. It only warns: `pip freeze` also lists what is never used. */
export function checkRequirements(
  text: string,
  packages: Readonly<Record<string, string>>,
): CheckReport["checks"][number] {
  // The server gives every upload the client.
  const installed = new Map(Object.entries(packages).map(([name, version]) => [normalised(name), version])).set(
    "negotiation-arena",
    "",
  );
  const [missing, different, unread]: [string[], string[], string[]] = [[], [], []];
  for (const written of text.replaceAll("\\\n", " ").split("\n")) {
    const line = written
      .slice(0, 500)
      .replace(/(^|\s)#.*|\s--hash.*/, "")
      .trim();
    if (!line || PLAIN_OPTION.test(line)) continue;
    const [, name, range = "", marker = ""] = REQUIREMENT.exec(line) ?? [];
    const version = name && installed.get(normalised(name));
    const versions = range.replaceAll(" ", "");
    if (!name) unread.push(line);
    else if (FOR_ANOTHER_SYSTEM.test(marker)) continue;
    else if (version === undefined) missing.push(name);
    else if (valid(version) && versions && validRange(versions) && !satisfies(version, versions)) {
      different.push(`${name} ${version} (not ${versions})`);
    }
  }
  const sentence = (start: string, items: string[]): string[] => {
    const more = items.length > MAX_NAMED ? ` and ${items.length - MAX_NAMED} more` : "";
    return items.length > 0 ? [`${start} ${items.slice(0, MAX_NAMED).join(", ")}${more}.`] : [];
  };
  const lines = [
    ...sentence("The server lacks", missing),
    ...sentence("The server has", different),
    ...sentence("These lines were not checked:", unread),
  ];
  const hint = "Hint: The server installs nothing. Do without these, put a copy in your folder, or ask the organiser.";
  const name = "requirements.txt";
  return lines.length > 0
    ? { name, status: "warn", detail: [...lines, hint].join("\n") }
    : { name, status: "pass", detail: "" };
}
