import { realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join, sep } from "node:path";
import { type Host, openHost } from "@arena/core/agents/host";
import type { AgentSource } from "@arena/core/agents/source";
import { type Check, checkAgent } from "@arena/core/kit/check";
import { ISOLATION_SETTINGS } from "@arena/core/settings/isolation";
import { resolve } from "@arena/core/settings/setting";
import type { Hello } from "@arena/protocol-schema";
import { InputError, messageOf } from "@arena/text/errors";
import { nanoid } from "nanoid";
import pLimit from "p-limit";
import { componentKind } from "../contract/library.ts";
import type { CheckReport, ComponentInfo } from "../contract/types.ts";
import type { ServerOptions } from "../options.ts";
import { Refusal } from "../refusal.ts";
import type { WorkerPool } from "../workers/pool.ts";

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
const STATUSES = { passed: "pass", warning: "warn", failed: "fail", skipped: "skip" } as const;

/**
 * Source of an agent that reports a component's kind and parameters in its hello, so that the component runs only in
 * the sandbox.
 */
const describerScript = (script: string): string => `
  import { defineAgent } from "negotiation-arena/client";
  import part from ${JSON.stringify(`./${script}`)};
  const description = String(part?.kind) + " " + String(part?.description ?? "").slice(0, 1000);
  export default { ...defineAgent(() => ({})), description, parameters: part?.parameters };`;

function detailOf({ message, hint, frames = [] }: Check): string {
  const lines = [message, ...frames.map(({ from, text }) => `  ${from}: ${text}`), hint && `Hint: ${hint}`];
  return lines.filter(Boolean).join("\n");
}

/** Unpacks uploaded code and checks it in the sandbox, one upload at a time. */
export class Uploads {
  private readonly root: string;
  private readonly queue = pLimit(1);
  private readonly closing = new AbortController();

  constructor(
    private readonly options: Pick<ServerOptions, "data" | "secrets" | "maxUpload">,
    private readonly workers: WorkerPool,
  ) {
    this.root = join(realpathSync(options.data), "uploads");
  }

  sourceOf({ folder, script }: UploadedCode): AgentSource {
    const uploadFolder = join(this.root, folder);
    if (script === null) return { kind: "folder", path: uploadFolder, confinedTo: [uploadFolder] };
    return { kind: "file", path: join(uploadFolder, script), confinedTo: [uploadFolder] };
  }

  checkAgent(body: Uint8Array): Promise<CheckedAgent> {
    return this.withUpload(body, async (code, name, host): Promise<CheckedAgent> => {
      const source = this.sourceOf(code);
      const signal = AbortSignal.any([this.closing.signal, AbortSignal.timeout(CHECK_SECONDS * 1000)]);
      const { passed, checks } = await checkAgent(source, host, { signal });
      const lines = checks.map((check) => ({
        name: check.name,
        status: STATUSES[check.status],
        detail: this.withoutUploadPath(detailOf(check), code.folder),
      }));
      const kept = passed ? { code, hello: await this.launchForHello(source, host) } : null;
      if (!passed) await this.discard(code.folder);
      return { name, report: { passed, checks: lines }, kept };
    });
  }

  describeComponent(body: Uint8Array): Promise<DescribedComponent> {
    return this.withUpload(body, async (code, name, host) => {
      if (code.script === null) throw new InputError("a component is one .ts, .js or .mjs file");
      const script = `describe-${code.folder}.mjs`;
      writeFileSync(join(this.root, code.folder, script), describerScript(code.script));
      const hello = await this.launchForHello(this.sourceOf({ ...code, script }), host);
      const [word, ...description] = hello.description?.split(" ") ?? [];
      const { data: kind } = componentKind.safeParse(word);
      if (!kind) {
        const definers = "defineOffering, defineAcceptance, defineModel or defineModelStrategy";
        throw new InputError(`${code.script} exports no component; export default what ${definers} returns`);
      }
      return { kind, name, description: description.join(" ") || null, parameters: hello.parameters ?? [], code };
    });
  }

  /** Aborts the checks that are under way. */
  async close(): Promise<void> {
    this.closing.abort(new Refusal(503, "the server is stopping; send the upload again later"));
    await this.queue(() => {});
  }

  private withUpload<T>(
    body: Uint8Array,
    inspect: (code: UploadedCode, name: string, host: Host) => Promise<T>,
  ): Promise<T> {
    return this.queue(async () => {
      this.closing.signal.throwIfAborted();
      const folder = nanoid(16).replace(/\W/g, "_");
      const uploadFolder = join(this.root, folder);
      let host: Host | undefined;
      try {
        const { name, script } = await this.workers.call("unpack", body, uploadFolder, this.options.maxUpload);
        host = await this.openSandbox();
        return await inspect({ folder, script }, name, host);
      } catch (error) {
        await this.discard(folder);
        if (error instanceof InputError || (error instanceof Refusal && error.status === 400)) {
          throw new InputError(this.withoutUploadPath(error.message, folder));
        }
        if ((error as Error).name !== "TimeoutError") throw error;
        throw new InputError(`the check did not end within ${CHECK_SECONDS} s; make the agent answer faster`);
      } finally {
        await host?.close();
      }
    });
  }

  private async openSandbox(): Promise<Host> {
    const isolation = resolve(ISOLATION_SETTINGS, { ...UPLOAD_ISOLATION, memory: CHECK_MEMORY });
    try {
      return await openHost({ isolation, secrets: this.options.secrets, warn: () => {} });
    } catch (error) {
      throw new Refusal(503, `the server cannot check uploads: ${messageOf(error)}`);
    }
  }

  private async launchForHello(source: AgentSource, host: Host): Promise<Hello> {
    const link = await host.pool.acquire(await host.prepare(source), true);
    const failure = link.connected ? null : link.fault;
    host.pool.release(link, false);
    if (failure) throw new InputError(`it cannot start: ${failure.message}`);
    return link.hello;
  }

  private withoutUploadPath(text: string, folder: string): string {
    return text.replaceAll(join(this.root, folder) + sep, "").replaceAll(join(this.root, folder), ".");
  }

  private discard(folder: string): Promise<void> {
    return rm(join(this.root, folder), { recursive: true, force: true });
  }
}
