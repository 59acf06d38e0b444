// Agents that play inside the program that started the arena, such as a class in a Python notebook.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, RunError } from "@arena/text/errors";
import type { FoundAgent } from "../../agents/source.ts";
import { type AgentEndpoint, Gateway } from "../../connections/gateway.ts";
import type { Entrant, Plan } from "../../plan/plan.ts";
import type { SeatProvider } from "../../run/executors/local.ts";
import { stageProblem } from "../../run/preflight.ts";
import type { Link } from "../../session/link.ts";
import { awaitAgent } from "../unlaunched-agent.ts";

/** What the caller must do: open a connection for one of its agents, or end one that plays no more. */
type CallerRequest =
  | ({ readonly type: "connect"; readonly agent: string } & Pick<AgentEndpoint, "socket" | "url" | "token">)
  | { readonly type: "disconnect"; readonly token: string };

/** `names` has each agent's name in the results, by the word that stands for it in the settings. */
export function callerAgentsNamed(names: Readonly<Record<string, string>>): Map<string, FoundAgent> {
  return new Map(
    Object.entries(names).map(([id, name]) => [id, { name, source: { kind: "remote", id, inCaller: true } }]),
  );
}

const idOf = ({ source }: Entrant): string | null => (source.kind === "remote" ? source.id : null);

/** Asks the caller for connections as seats need them, and keeps those that have not failed. */
export class CallerAgents {
  private readonly workspace = realpathSync(mkdtempSync(join(tmpdir(), "arena-")));
  private readonly gateway = new Gateway(this.workspace);
  private readonly idle = new Map<string, Link[]>();
  private readonly endpoints = new Map<Link, AgentEndpoint>();

  constructor(
    private readonly ask: (request: CallerRequest) => void,
    private readonly signal: AbortSignal,
  ) {}

  /** Connects each of the caller's agents, and refuses the plan if one does not fit its seats. */
  async check(plan: Plan): Promise<void> {
    for (const [index, entrant] of plan.entrants.entries()) {
      const id = idOf(entrant);
      if (id === null) continue;
      const link = await this.acquire(id);
      this.release(id, link);
      const problem = plan.stages.map((stage) => stageProblem(plan, stage, index, link.hello)).find(Boolean);
      if (problem) throw new InputError(`agent ${entrant.name} ${problem}`);
    }
  }

  /** Seats the caller's agents, and leaves the plan's others to `launching`. */
  seatProvider(plan: Plan, launching: SeatProvider): SeatProvider {
    return async (seat, unused, spec) => {
      const id = idOf(plan.entrants[seat.entrant]!);
      if (id === null) return launching(seat, unused, spec);
      const link = await this.acquire(id);
      return { link, launched: false, release: () => this.release(id, link) };
    };
  }

  close(): void {
    for (const link of [...this.endpoints.keys()]) this.discard(link);
    rmSync(this.workspace, { recursive: true, force: true });
  }

  private async acquire(id: string): Promise<Link> {
    const link = this.idle.get(id)?.pop() ?? (await this.connect(id));
    if (link.isUsable) return link;
    this.discard(link);
    return this.connect(id);
  }

  private release(id: string, link: Link): void {
    if (link.isUsable && !link.lateReplies.finishOverdue) this.idle.set(id, [...(this.idle.get(id) ?? []), link]);
    else this.discard(link);
  }

  private discard(link: Link): void {
    const endpoint = this.endpoints.get(link);
    if (!endpoint) return;
    this.endpoints.delete(link);
    link.close(link.fault?.kind ?? "done", link.fault?.message ?? "there are no more sessions for this connection");
    setImmediate(() => endpoint.close());
    this.ask({ type: "disconnect", token: endpoint.token });
  }

  private async connect(agent: string): Promise<Link> {
    const { endpoint, connected, giveUp } = await awaitAgent(this.gateway, this.signal, (message) =>
      giveUp(new RunError(`an agent of the caller cannot join: ${message}`)),
    );
    try {
      this.signal.throwIfAborted();
      const { socket, url, token } = endpoint;
      this.ask({ type: "connect", agent, socket, url, token });
      const link = await connected;
      this.endpoints.set(link, endpoint);
      return link;
    } catch (error) {
      endpoint.close();
      throw error;
    }
  }
}
