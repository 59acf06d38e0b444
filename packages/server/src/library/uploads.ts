import { realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { basename, join, sep } from "node:path";
import { type Host, openHost } from "@arena/core/agents/host";
import type { AgentSource } from "@arena/core/agents/source";
import { type Check, checkAgent } from "@arena/core/kit/check";
import type { Plan } from "@arena/core/plan/plan";
import { ISOLATION_SETTINGS } from "@arena/core/settings/isolation";
import { resolve } from "@arena/core/settings/setting";
import type { Hello } from "@arena/protocol-schema";
import { system } from "@arena/sandbox/systems/current";
import { InputError } from "@arena/text/errors";
import { nanoid } from "nanoid";
import pLimit from "p-limit";
import { componentKind } from "../contract/library.ts";
import type { CheckReport, ComponentInfo } from "../contract/types.ts";
import type { ServerOptions } from "../options.ts";
import { Refusal } from "../refusal.ts";
import type { WorkerPool } from "../workers/pool.ts";
import { reportOf } from "./check-report.ts";
import { findServerPython, type ServerPython } from "./python.ts";
import { checkRequirements } from "./requirements.ts";
import type { Unpacked } from "./unpack.ts";
import { setPython } from "./upload-folder.ts";

/** The location of uploaded code. The files never change, so a run that uses them can always be resumed. */
export interface UploadedCode {
  /** The name of its folder. */
  readonly folder: string;
  /** The script in that folder, or null when an agent.json says what to run. */
  readonly script: string | null;
}

export interface CheckedAgent {
  readonly name: string;
  readonly report: CheckReport;
  /** Null when the check failed and the files were deleted. */
  readonly kept: { readonly code: UploadedCode; readonly hello: Hello } | null;
}

export type DescribedComponent = Omit<ComponentInfo, "id" | "builtIn" | "default"> & { readonly code: UploadedCode };

/** The isolation that uploaded code always runs with. */
export const UPLOAD_ISOLATION = { sandbox: "os", processes: "fresh" } as const;

const CHECK_MEMORY = 1024;
const CHECK_SECONDS = 300;
const PYTHON_SURVEY_MS = 60_000;

/**
 * Source of an agent that reports a component's kind and parameters in its hello, so that the component runs only in
 * the sandbox.
 */
const describerScript = (script: string): string => `
  import { defineAgent } from "negotiation-arena/client";
  import part from ${JSON.stringify(`./${script}`)};
  const description = String(part?.kind) + " " + String(part?.description ?? "").slice(0, 1000);
  export default { ...defineAgent(() => ({})), description, parameters: part?.parameters };`;

/** Uploaded code that is on disk, and has not been checked yet. */
interface ReceivedUpload extends Omit<Unpacked, "script"> {
  readonly code: UploadedCode;
}

/** What an upload asks of the server's Python. Its first check settles that. */
export type Needs = Partial<Pick<Unpacked, "requirements" | "usesPython">>;

/** Plays some checks on an agent, and gives up when the signal aborts. */
export type Examination = (source: AgentSource, signal: AbortSignal) => Promise<readonly Check[]>;

/** The names of the upload folders that a plan's agents come from. */
export function uploadsIn({ entrants }: Plan): string[] {
  const paths = entrants.flatMap(({ source }) => (source.kind === "remote" ? [] : (source.confinedTo ?? [])));
  return paths.map((path) => basename(path));
}

/** Unpacks uploaded code and checks it in the sandbox, one upload for each core. */
export class Uploads {
  private readonly root: string;
  private readonly queue = pLimit(availableParallelism());
  private readonly underWay = new Set<Promise<unknown>>();
  private readonly closing = new AbortController();
  private surveyed: { at: number; python: Promise<ServerPython> } | null = null;

  constructor(
    private readonly options: Pick<ServerOptions, "data" | "secrets" | "maxUpload">,
    private readonly workers: WorkerPool,
  ) {
    this.root = join(realpathSync(options.data), "uploads");
  }

  /** Surveyed again in the background now and then, so that a package which the organiser installs needs no restart. */
  python(): Promise<ServerPython> {
    this.surveyed ??= { at: performance.now(), python: findServerPython() };
    if (performance.now() - this.surveyed.at > PYTHON_SURVEY_MS) {
      const python = findServerPython();
      this.surveyed.at = performance.now();
      python.then(() => Object.assign(this.surveyed!, { python }));
    }
    return this.surveyed.python;
  }

  folderOf({ folder }: UploadedCode): string {
    return join(this.root, folder);
  }

  sourceOf(code: UploadedCode): AgentSource {
    const uploadFolder = this.folderOf(code);
    if (code.script === null) return { kind: "folder", path: uploadFolder, confinedTo: [uploadFolder] };
    return { kind: "file", path: join(uploadFolder, code.script), confinedTo: [uploadFolder] };
  }

  /** It starts no process, so a rush of uploads gets its receipts at once, however busy the checks keep the machine. */
  async receive(body: Uint8Array): Promise<ReceivedUpload> {
    this.closing.signal.throwIfAborted();
    const folder = nanoid(16).replace(/\W/g, "_");
    const { script, ...rest } = await this.discardingOnError({ folder, script: null }, () =>
      this.workers.call("unpack", body, join(this.root, folder), this.options.maxUpload),
    );
    return { ...rest, code: { folder, script } };
  }

  /** Throws a Refusal if no upload can be checked on this machine. */
  async requireSandbox(): Promise<void> {
    const found = await system.findBubblewrap();
    if ("path" in found) return;
    throw new Refusal(503, `the server cannot check uploads: ${found.problem}; ${found.remedy}`);
  }

  /** `arena check`, which tries all that the agent claims to play. */
  readonly generalCheck: Examination = (source, signal) =>
    this.inSandbox(async (host) => (await checkAgent(source, host, { signal })).checks);

  /** Waits for its place in the queue. It rejects only for a fault of the host, and leaves the files where they are. */
  check(code: UploadedCode, examine: Examination, { requirements, usesPython }: Needs = {}): Promise<CheckReport> {
    return this.enqueue(async () => {
      if (usesPython) setPython(this.folderOf(code), (await this.python()).command);
      const timeout = AbortSignal.timeout(CHECK_SECONDS * 1000);
      const checks = await examine(this.sourceOf(code), AbortSignal.any([this.closing.signal, timeout])).catch(
        (error: unknown): Check[] => {
          this.closing.signal.throwIfAborted();
          if (error instanceof InputError) return [{ name: "start", status: "failed", message: error.message }];
          if (!timeout.aborted) throw error;
          const message = `the check did not end within ${CHECK_SECONDS} s`;
          return [{ name: "time", status: "failed", message, hint: "Make the agent answer faster." }];
        },
      );
      const { passed, checks: lines } = reportOf(checks);
      if (typeof requirements === "string") lines.push(checkRequirements(requirements, (await this.python()).packages));
      return { passed, checks: lines.map((line) => ({ ...line, detail: this.withoutUploadPath(line.detail, code) })) };
    });
  }

  async checkAgent(body: Uint8Array): Promise<CheckedAgent> {
    const upload = await this.receive(body);
    const { name, code } = upload;
    return this.discardingOnError(code, async () => {
      const report = await this.check(code, this.generalCheck, upload);
      if (report.passed) return { name, report, kept: { code, hello: await this.helloOf(code) } };
      await this.discard(code);
      return { name, report, kept: null };
    });
  }

  async describeComponent(body: Uint8Array): Promise<DescribedComponent> {
    const { code, name } = await this.receive(body);
    return this.discardingOnError(code, async () => {
      if (code.script === null) throw new InputError("a component is one .ts, .js or .mjs file");
      const script = `describe-${code.folder}.mjs`;
      writeFileSync(join(this.root, code.folder, script), describerScript(code.script));
      const hello = await this.helloOf({ ...code, script });
      const [word, ...description] = hello.description?.split(" ") ?? [];
      const { data: kind } = componentKind.safeParse(word);
      if (!kind) {
        const definers = "defineOffering, defineAcceptance, defineModel or defineModelStrategy";
        throw new InputError(`${code.script} exports no component; export default what ${definers} returns`);
      }
      return { kind, name, description: description.join(" ") || null, parameters: hello.parameters ?? [], code };
    });
  }

  discard(code: UploadedCode): Promise<void> {
    return rm(this.folderOf(code), { recursive: true, force: true });
  }

  get isClosing(): boolean {
    return this.closing.signal.aborted;
  }

  /** Aborts the checks that are under way. */
  async close(): Promise<void> {
    this.closing.abort(new Refusal(503, "the server is stopping; try again later"));
    await Promise.allSettled(this.underWay);
  }

  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const queued = this.queue(() => {
      this.closing.signal.throwIfAborted();
      return work();
    }).finally(() => this.underWay.delete(queued));
    this.underWay.add(queued);
    return queued;
  }

  private async discardingOnError<T>(code: UploadedCode, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      await this.discard(code);
      const isBadInput = error instanceof InputError || (error instanceof Refusal && error.status === 400);
      throw isBadInput ? new InputError(this.withoutUploadPath(error.message, code)) : error;
    }
  }

  private async inSandbox<T>(use: (host: Host) => Promise<T>): Promise<T> {
    await this.requireSandbox();
    const isolation = resolve(ISOLATION_SETTINGS, { ...UPLOAD_ISOLATION, memory: CHECK_MEMORY });
    const host = await openHost({ isolation, secrets: this.options.secrets, warn: () => {} });
    try {
      return await use(host);
    } finally {
      await host.close();
    }
  }

  private helloOf(code: UploadedCode): Promise<Hello> {
    return this.enqueue(() =>
      this.inSandbox(async (host) => {
        const link = await host.pool.acquire(await host.prepare(this.sourceOf(code)), true);
        const failure = link.connected ? null : link.fault;
        host.pool.release(link, false);
        if (failure) throw new InputError(`it cannot start: ${failure.message}`);
        return link.hello;
      }),
    );
  }

  private withoutUploadPath(text: string, code: UploadedCode): string {
    return text.replaceAll(this.folderOf(code) + sep, "").replaceAll(this.folderOf(code), ".");
  }
}
