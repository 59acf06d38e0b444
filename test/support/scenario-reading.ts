import { expect } from "vitest";
import { bidByName, utilityOf } from "../../packages/domain/src/index.ts";
import { readScenarioFiles } from "../../packages/scenario-files/src/collection.ts";
import type { Files } from "./scratch.ts";

/** The scenario in these files, with its warnings and the first profile's utility for a bid by name. */
export function read(files: Files) {
  const warnings: string[] = [];
  const named = Object.entries(files).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
  const scenario = readScenarioFiles(named, (message) => warnings.push(message));
  const utility = (bid) => utilityOf(scenario.profiles[0].profile, bidByName(scenario.domain, bid));
  return { scenario, warnings, utility, profile: scenario.profiles[0]?.profile };
}

export function readWritten(files) {
  return read(Object.fromEntries(files.map(({ name, text }) => [name, text])));
}

/** Like `replace`, but fails when there is nothing to replace. */
export function edited(text: string, from: string | RegExp, to: string) {
  const result = text.replace(from, to);
  expect(result, `no ${from} to replace`).not.toBe(text);
  return result;
}
