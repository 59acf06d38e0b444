import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { findInstallations } from "@arena/core/agents/frameworks/installations";
import { installedPath } from "@arena/system/installation";

/** The first on the PATH may be a version manager's, without the system's packages. */
const USUAL_PYTHONS = ["python3", "/usr/bin/python3", "python"];

/** Imports the client from the folder in its argument, and prints what it found. */
const SURVEY = `
import json, platform, sys
from importlib import metadata
sys.path.insert(0, sys.argv[1])
try:
    import negotiation_arena
    problem = None
except Exception as error:
    problem = str(error)
# Each read of "metadata" or "version" parses the package's file anew.
described = (each.metadata for each in metadata.distributions())
packages = {each["Name"]: each["Version"] for each in described if each["Name"]}
print(json.dumps({"version": platform.python_version(), "problem": problem, "packages": packages}))
`;

/** The Python that plays uploaded agents. */
export interface ServerPython {
  readonly command: string;
  /** Null when it cannot be run. */
  readonly version: string | null;
  /** Why it cannot run the client; null when it can. */
  readonly problem: string | null;
  /** Each one's version, by its name. */
  readonly packages: Readonly<Record<string, string>>;
}

async function survey(command: string): Promise<ServerPython> {
  // -E leaves out PYTHONPATH, which an upload's sandbox does not have either.
  const args = ["-E", "-B", "-c", SURVEY, installedPath("agents/python")];
  try {
    const { stdout } = await promisify(execFile)(command, args, {
      cwd: installedPath("agents/python"),
      timeout: 120_000,
    });
    return { command, ...JSON.parse(stdout) };
  } catch {
    return { command, version: null, problem: "it cannot be run, or is older than Python 3.9", packages: {} };
  }
}

/** The one that --python names, or else a usual one that can run the client. One with its faster libraries is preferred. */
export async function findServerPython(): Promise<ServerPython> {
  const named = findInstallations().python;
  const tried: ServerPython[] = [];
  for (const command of named ? [named] : USUAL_PYTHONS) {
    const python = await survey(command);
    if (!python.problem && "websockets" in python.packages && "msgpack" in python.packages) return python;
    tried.push(python);
  }
  return tried.find(({ problem }) => !problem) ?? tried[0]!;
}
