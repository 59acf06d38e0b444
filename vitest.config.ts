import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { SlowestFirst } from "./test/support/order.ts";

// Reading these certificates triples the start of every Node process. Only the test that installs packages needs them.
if (process.env.NODE_EXTRA_CA_CERTS) process.env.ARENA_TEST_CA_CERTS = process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  resolve: {
    alias: {
      "negotiation-arena/client": fileURLToPath(new URL("packages/agent-client/src/index.ts", import.meta.url)),
    },
  },
  test: {
    include: ["{packages,agents,test}/**/*.test.ts"],
    // These only end a test that hangs. No test asserts on speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node loads the built package as it is, which spares transforming it in every test file.
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: 3,
    // A worker runs many test files, and loads each module once. Loading them for every file costs about a second of CPU.
    isolate: false,
    setupFiles: ["test/support/setup.ts"],
    sequence: { sequencer: SlowestFirst },
  },
});
