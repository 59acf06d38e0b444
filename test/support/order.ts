import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The files that take a minute or more. One that started last would run alone, with a core idle. */
const SLOWEST = [
  "windows/commands",
  "kit/python/gym",
  "e2e/package",
  "e2e/distributed",
  "storage/files",
  "kit/check",
  "sandbox/lifecycle",
];

function rankOf({ moduleId, project }: TestSpecification) {
  const path = moduleId.slice(project.config.root.length + 1);
  const rank = SLOWEST.findIndex((name) => path === `test/${name}.test.ts`);
  if (rank >= 0) return rank;
  // Unit tests are short, so they fill the gaps at the end.
  return path.startsWith("test/") ? SLOWEST.length : SLOWEST.length + 1;
}

/** Vitest's own order goes by the size of a file, unless it has the durations of an earlier run. */
export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}
