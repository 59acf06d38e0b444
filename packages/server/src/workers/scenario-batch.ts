// Reads or generates many scenarios at once.
import { posix } from "node:path";
import { domainsAmong, isHiddenOrBackup, partsAmong, scenarioOfDomain } from "@arena/scenario-files/collection";
import { generatedScenario } from "@arena/scenario-files/generate";
import { hasScenarioExtension } from "@arena/scenario-files/recognise";
import { InputError } from "@arena/text/errors";
import type { Body, ResponseBody } from "../contract/types.ts";
import { withoutFiles } from "../library/scenarios.ts";
import { type ReceivedFile, receivedFiles } from "../library/zip.ts";

interface Batch {
  readonly drafts: ResponseBody<"importScenario">[];
  /** Why some of the files gave no scenario. */
  readonly problems: string[];
}

function readAll(files: readonly ReceivedFile[]): Batch {
  const folders = new Map<string, ReceivedFile[]>();
  for (const file of files.filter(({ name }) => !isHiddenOrBackup(name))) {
    const folder = posix.dirname(file.name);
    folders.set(folder, [...(folders.get(folder) ?? []), file]);
  }
  const batch: Batch = { drafts: [], problems: [] };
  const unlessRefused = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      batch.problems.push(`left out: ${error.message}`);
    }
  };
  for (const folder of [...folders.keys()].sort()) {
    unlessRefused(() => {
      const inFolder = folders.get(folder)!;
      const parts = partsAmong(inFolder);
      const domains = domainsAmong(parts);
      // Beside a domain with its profiles, a file of another kind is usual. Elsewhere it may be a damaged scenario.
      const hasProfiles = parts.some(({ role }) => role === "profile");
      for (const { name, bytes } of inFolder.filter((file) => hasScenarioExtension(file.name))) {
        if (bytes.length === 0) batch.problems.push(`left out: ${name} is empty`);
        else if (!hasProfiles && !parts.some((part) => part.name === name))
          batch.problems.push(`left out: ${name} is no scenario`);
      }
      if (hasProfiles && domains.length === 0) throw new InputError(`the profiles in ${folder}/ have no domain`);
      for (const domain of domains) {
        unlessRefused(() => {
          const warnings: string[] = [];
          const scenario = withoutFiles(scenarioOfDomain(domain, parts, [], (message) => warnings.push(message)));
          if (scenario.profiles.length < 2) throw new InputError(`${domain.name} has fewer than two profiles`);
          batch.drafts.push({ scenario, warnings });
        });
      }
    });
  }
  if (batch.drafts.length === 0)
    throw new InputError(["none of the files gives a scenario", ...batch.problems.slice(0, 10)].join("\n"));
  return batch;
}

export function scenarioBatch(request: Body<"addScenarios">, maxMegabytes: number): Batch {
  if ("files" in request) return readAll(receivedFiles(request.files, maxMegabytes, (paths) => paths));
  const { count, generate } = request;
  const drafts = Array.from({ length: count }, (_, i) => {
    const name = generate.name && `${generate.name}-${String(i + 1).padStart(String(count).length, "0")}`;
    return { scenario: generatedScenario({ ...generate, name }), warnings: [] };
  });
  return { drafts, problems: [] };
}
