import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { runtimeDiagnostic } from "@arena/sandbox/diagnosis";
import { system } from "@arena/sandbox/systems/current";
import { installedPath } from "@arena/system/installation";
import { InputError, messageOf } from "@arena/text/errors";
import { execa } from "execa";
import { builtInAgents } from "../agents/catalogue.ts";
import { MANIFEST } from "../agents/manifest.ts";

export const LANGUAGES = ["ts", "python", "java", "python-llm"] as const;
export type Language = (typeof LANGUAGES)[number];

/** What depends on this machine. */
interface Description {
  /** The fields of agent.json. */
  readonly manifest: object;
  readonly files?: Record<string, object>;
  build?(folder: string): Promise<void>;
}

interface Starter {
  /** The file that its author edits. */
  readonly main: string;
  /** Maps paths in the installed package to paths in the new folder. */
  readonly copies: Readonly<Record<string, string>>;
  /** What its first commands need besides the agent's name. */
  readonly flags?: readonly string[];
  describe(warn: (message: string) => void): Promise<Description>;
}

/** The arena finds each of these on every system. The first on PATH may lack the packages that the system has. */
const PYTHONS = ["python3", "/usr/bin/python3", "python"];
const PYTHON_CLIENT = "negotiation_arena";

async function warnIfMissing(runtime: "python3" | "java", warn: (message: string) => void): Promise<void> {
  const { ok, remedy } = await runtimeDiagnostic(runtime);
  if (!ok) warn(`the agent cannot run here yet; ${remedy}`);
}

/** The client uses websockets and msgpack where it finds them, so a Python that has them is preferred. */
async function findPython(warn: (message: string) => void): Promise<string> {
  for (const python of PYTHONS) {
    const file = await system.findExecutable({ command: [python], folder: process.cwd() });
    const options = { reject: false, timeout: 30_000 } as const;
    if (file && !(await execa(file, ["-E", "-c", "import websockets, msgpack"], options)).failed) return python;
  }
  await warnIfMissing("python3", warn);
  return PYTHONS[0]!;
}

/**
 * Python cannot store byte code from the sandbox, and would compile the client at every start. Byte code that is checked
 * by its source's hash stays valid when the folder is copied. The agent also runs without it, so a failure is ignored.
 */
async function compilePythonClient(folder: string, python: string): Promise<void> {
  const file = await system.findExecutable({ command: [python], folder: process.cwd() });
  const args = ["-I", "-m", "compileall", "-q", "--invalidation-mode", "checked-hash", PYTHON_CLIENT];
  if (file) await execa(file, args, { cwd: folder, reject: false, timeout: 30_000 });
  const cache = join(folder, PYTHON_CLIENT, "__pycache__");
  if (existsSync(cache)) writeFileSync(join(cache, ".gitignore"), "*\n");
}

async function describePython(warn: (message: string) => void, fields: object = {}): Promise<Description> {
  const python = await findPython(warn);
  return {
    manifest: { command: [python, "main.py"], ...fields },
    build: (folder) => compilePythonClient(folder, python),
  };
}

/** Where Ollama listens unless it is told otherwise. */
const OLLAMA = "localhost:11434";

const STARTERS: Readonly<Record<Language, Starter>> = {
  ts: {
    main: "agent.ts",
    copies: { "agents/starters/ts": "." },
    async describe() {
      const compilerOptions = {
        strict: true,
        target: "es2023",
        module: "preserve",
        moduleResolution: "bundler",
        allowImportingTsExtensions: true,
        noEmit: true,
        skipLibCheck: true,
        // Without an extension, an editor takes client.d.ts and a runner such as tsx takes client.js.
        paths: { "negotiation-arena/client": [installedPath("dist/client")] },
      };
      return { manifest: { main: "agent.ts" }, files: { "tsconfig.json": { compilerOptions } } };
    },
  },
  python: {
    main: "main.py",
    copies: { "agents/starters/python": ".", "agents/python/negotiation_arena": PYTHON_CLIENT },
    describe: describePython,
  },
  "python-llm": {
    main: "main.py",
    copies: { "agents/starters/python-llm": ".", "agents/python/negotiation_arena": PYTHON_CLIENT },
    flags: ["--network", `*=${OLLAMA}`],
    describe(warn) {
      const env = { LLM_ENDPOINT: `http://${OLLAMA}/v1`, LLM_MODEL: "llama3.2", LLM_API_KEY: "" };
      return describePython(warn, { env });
    },
  },
  java: {
    main: "src/Main.java",
    copies: { "agents/java": "." },
    async describe(warn) {
      await warnIfMissing("java", warn);
      return { manifest: JSON.parse(readFileSync(installedPath("agents/java", MANIFEST), "utf8")) };
    },
  },
};

/** A folder that holds only these counts as empty. */
const IGNORED_ENTRIES = new Set([".git", ".gitignore", ".DS_Store", "desktop.ini", "Thumbs.db"]);

function refuseOccupied(folder: string): void {
  if (!existsSync(folder)) return;
  if (statSync(folder).isDirectory() && readdirSync(folder).every((name) => IGNORED_ENTRIES.has(name))) return;
  throw new InputError(`${folder}: it exists and is not an empty folder; choose another name`);
}

interface NewAgent {
  /** The file to edit. */
  readonly main: string;
  /** How a command line names the agent. */
  readonly target: string;
  /** What a command that runs it needs besides. */
  readonly flags: readonly string[];
  /** Adds what makes it start sooner on this machine. It plays without that too. */
  build(): Promise<void>;
}

/** Makes a folder with an agent that plays at once. It overwrites nothing. */
export async function createAgent(
  folder: string,
  language: Language,
  warn: (message: string) => void,
): Promise<NewAgent> {
  const name = basename(resolve(folder)).trim().slice(0, 100);
  if (!folder || !name) throw new InputError("give a name for the agent's folder");
  refuseOccupied(folder);
  const { main, copies, flags = [], describe } = STARTERS[language];
  const { manifest, files, build } = await describe(warn);
  let made: string | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    for (const [from, to] of Object.entries(copies)) {
      const filter = (path: string): boolean => basename(path) !== "__pycache__";
      cpSync(installedPath(from), join(folder, to), { recursive: true, filter });
    }
    for (const [file, content] of Object.entries({ ...files, [MANIFEST]: { name, ...manifest } })) {
      writeFileSync(join(folder, file), `${JSON.stringify(content, null, 2)}\n`);
    }
  } catch (error) {
    if (made) rmSync(made, { recursive: true, force: true });
    throw new InputError(`${folder}: cannot make the agent there: ${messageOf(error)}`);
  }
  const shadowed = folder.startsWith("-") || builtInAgents().some((agent) => agent.name === folder);
  const target = shadowed ? `./${folder}` : folder;
  return { main: join(folder, main), target, flags, build: async () => build?.(folder) };
}
