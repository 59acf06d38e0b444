import {
  analyse,
  createRandom,
  type Domain,
  distinctBids,
  outcomeCount,
  type Profile,
  type Scenario,
  utilityOf,
} from "@arena/domain";
import { checkScenario } from "@arena/scenario-files/check";
import { readScenarioFiles } from "@arena/scenario-files/collection";
import { WRITERS } from "@arena/scenario-files/formats";
import { generatedScenario } from "@arena/scenario-files/generate";
import { writeScenario } from "@arena/scenario-files/write";
import { fileStem } from "@arena/scenario-files/writer";
import { zipSync } from "fflate";
import type { Body, OutcomeSpace, ResponseBody, ScenarioFormat, UploadedFile } from "../contract/types.ts";
import { withoutFiles } from "../library/scenarios.ts";

type Draft = ResponseBody<"importScenario">;

const MAX_FRONTIER_POINTS = 5000;

export function importScenario(files: readonly UploadedFile[]): Draft {
  const warnings: string[] = [];
  const named = files.map(({ name, base64 }) => ({ name, bytes: Buffer.from(base64, "base64") }));
  return { scenario: withoutFiles(readScenarioFiles(named, (message) => warnings.push(message))), warnings };
}

/** Checks a scenario, and finds the warnings that reading it from a file would give. */
export function reviewScenario(given: Scenario): Draft {
  const scenario = checkScenario(given);
  const { text } = writeScenario(scenario, "native-json")[0]!;
  const warnings: string[] = [];
  readScenarioFiles([{ name: "scenario.json", bytes: Buffer.from(text) }], (message) =>
    warnings.push(message.replace(/^scenario\.json[:\d]*\s*/, "")),
  );
  return { scenario, warnings };
}

export function generateScenario(options: Body<"generateScenario">): Draft {
  return { scenario: generatedScenario(options), warnings: [] };
}

export function exportScenario(
  scenario: Scenario,
  format: ScenarioFormat,
): { name: string; mediaType: string; body: Uint8Array } {
  const writer = WRITERS.find(({ apiName }) => apiName === format)!;
  const files = writeScenario(scenario, writer.name).map(({ name, text }) => [name, Buffer.from(text)] as const);
  const [name, body] = files[0]!;
  if (writer.mediaType) return { name, mediaType: writer.mediaType, body };
  const archive = zipSync(Object.fromEntries(files));
  return { name: `${fileStem(scenario.name)}-${format}.zip`, mediaType: "application/zip", body: archive };
}

export function outcomeSpace(domain: Domain, profiles: readonly Profile[], sample = 2000): OutcomeSpace {
  checkScenario({ name: "analysis", domain, profiles: profiles.map((profile, i) => ({ name: `${i}`, profile })) });
  const { exact, pareto, nash, kalaiSmorodinsky, egalitarian, maxWelfare, opposition } = analyse(domain, profiles);
  const shown = Math.min(pareto.length, MAX_FRONTIER_POINTS);
  const stride = (pareto.length - 1) / Math.max(shown - 1, 1);
  return {
    outcomes: String(outcomeCount(domain)),
    sample: distinctBids(domain, sample, createRandom(0)).map((bid) => ({
      bid,
      utilities: profiles.map((profile) => utilityOf(profile, bid)),
    })),
    pareto: Array.from({ length: shown }, (_, i) => pareto[Math.round(i * stride)]!),
    ...{ exact, nash, kalaiSmorodinsky, egalitarian, maxWelfare, opposition },
  };
}
