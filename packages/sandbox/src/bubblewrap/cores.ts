import { SHOWN_CORES } from "../limits.ts";

const NODE_PRELOAD = "/run/arena/cores.cjs";

/** Files that make a runtime count `SHOWN_CORES` cores, each with its place in the sandbox. */
export const CORE_FILES = {
  // glibc reads this for sysconf, and so for Python's os.cpu_count() and C++'s hardware_concurrency().
  online: { target: "/sys/devices/system/cpu/online", text: `0-${SHOWN_CORES - 1}\n` },
  // Node asks the kernel directly, and has no setting for the answer.
  "cores.cjs": {
    target: NODE_PRELOAD,
    text: `const os = require("os");
const { cpus } = os;
os.cpus = () => cpus().slice(0, ${SHOWN_CORES});
os.availableParallelism = () => ${SHOWN_CORES};
require("module").syncBuiltinESMExports();
`,
  },
};

export const CORES_NODE_OPTION = `--require ${NODE_PRELOAD}`;
