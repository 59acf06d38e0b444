// A seat whose agent the arena does not confine or time: one that is started from an editor, or under the inspector.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@arena/text/errors";
import { seatProblem } from "../../agents/seat-check.ts";
import type { AgentSource } from "../../agents/source.ts";
import { Gateway } from "../../connections/gateway.ts";
import type { Entrant, Plan } from "../../plan/plan.ts";
import { scheduleOf } from "../../plan/schedule.ts";
import type { Link } from "../../session/link.ts";
import { awaitAgent } from "../unlaunched-agent.ts";

interface ConnectionDetails {
  readonly url: string;
  readonly token: string;
  /** A private folder. */
  readonly workspace: string;
}

/** Starts an agent, or asks the user to. `ended` settles if its process exits, and `stop` ends the process. */
export type StartExternalAgent = (
  details: ConnectionDetails,
) => Promise<{ readonly ended?: Promise<string>; stop?(): Promise<void> }>;

interface ExternalAgent {
  readonly link: Link;
  close(): Promise<void>;
}

/** The plan with a remote entrant in that seat, so that nothing launches it, and the entrant that it replaces. */
export function withExternalSeat(plan: Plan, seat: number): { plan: Plan; replaced: Entrant } {
  const stage = plan.stages[0]!;
  const seated = scheduleOf(plan)
    .at(0)
    .seats.map(({ entrant }) => entrant);
  const replaced = plan.entrants[seated[seat]!]!;
  const source: AgentSource = { kind: "remote", id: `seat-${seat}` };
  const entrants = [...plan.entrants];
  const shared = seated.filter((entrant) => entrant === seated[seat]).length > 1;
  if (shared) seated[seat] = entrants.length;
  entrants[seated[seat]!] = { ...replaced, source, name: shared ? `${replaced.name} (debugged)` : replaced.name };
  const mediator = stage.mediator === null ? null : seated.shift()!;
  return {
    plan: { ...plan, entrants, stages: [{ ...stage, mediator, agents: seated.map((each) => [each]) }] },
    replaced,
  };
}

/** Starts the agent, and waits without a limit for its `hello`. */
export async function connectExternalAgent(
  plan: Plan,
  seat: number,
  start: StartExternalAgent,
  { signal, warn }: { signal: AbortSignal; warn: (message: string) => void },
): Promise<ExternalAgent> {
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "arena-")));
  const cleanups: (() => unknown)[] = [() => rmSync(workspace, { recursive: true, force: true })];
  const close = async (): Promise<void> => {
    for (const step of cleanups.splice(0).reverse()) await step();
  };
  try {
    const { endpoint, connected, giveUp } = await awaitAgent(new Gateway(workspace), signal, (message) =>
      warn(`a connection to seat ${seat} failed: ${message}`),
    );
    cleanups.push(() => endpoint.close());
    const { ended, stop } = await start({ url: endpoint.url!, token: endpoint.token, workspace });
    cleanups.push(() => stop?.());
    void ended?.then((how) => giveUp(new InputError(`the agent in seat ${seat} ${how} before it connected`)));
    const link = await connected;
    cleanups.push(() => link.close("done", "the session is over"));
    const { rules, seats } = scheduleOf(plan).at(0);
    const problem = seatProblem(link.hello, rules.protocol, seats[seat]!.role, seats[seat]!.params);
    if (problem) throw new InputError(`the agent in seat ${seat} ${problem}`);
    return { link, close };
  } catch (error) {
    await close();
    throw error;
  }
}
