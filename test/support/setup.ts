// Runs before each test file.
import fc from "fast-check";
import { afterAll } from "vitest";

// With a fixed seed, one commit always gives one verdict.
fc.configureGlobal({ seed: Number(process.env.ARENA_TEST_SEED ?? 1) });

// Files share a process, so a variable that one sets must not reach the next.
const before = { ...process.env };

afterAll(() => {
  for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name];
  Object.assign(process.env, before);
});
