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
import { WELCOME } from "../../session/limits.ts";
import { Link } from "../../session/link.ts";

interface Doorway {
  readonly url: string;
  readonly token: string;
  /** A private folder. */
  readonly workspace: string;
}

/** Gets an agent to connect. The promise settles if it no longer can, and `leave` waits until it has gone. */
export type Summon = (doorway: Doorway) => Promise<{ readonly ended?: Promise<string>; leave?(): Promise<void> }>;

export interface Guest {
  readonly link: Link;
  close(): Promise<void>;
}

/** The plan with a remote entrant in that seat, so that nothing launches it, and the entrant that it replaces. */
export function vacateSeat(plan: Plan, seat: number): { plan: Plan; occupant: Entrant } {
  const stage = plan.stages[0]!;
  const seated = scheduleOf(plan)
    .at(0)
    .seats.map(({ entrant }) => entrant);
  const occupant = plan.entrants[seated[seat]!]!;
  const source: AgentSource = { kind: "remote", id: `seat-${seat}` };
  const entrants = [...plan.entrants];
  const shared = seated.filter((entrant) => entrant === seated[seat]).length > 1;
  if (shared) seated[seat] = entrants.length;
  entrants[seated[seat]!] = { ...occupant, source, name: shared ? `${occupant.name} (debugged)` : occupant.name };
  const mediator = stage.mediator === null ? null : seated.shift()!;
  return {
    plan: { ...plan, entrants, stages: [{ ...stage, mediator, agents: seated.map((each) => [each]) }] },
    occupant,
  };
}

/** Waits without a limit until the summoned agent has said hello. */
export async function receiveGuest(
  plan: Plan,
  seat: number,
  summon: Summon,
  { signal, warn }: { signal: AbortSignal; warn: (message: string) => void },
): Promise<Guest> {
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "arena-")));
  const undo: (() => unknown)[] = [() => rmSync(workspace, { recursive: true, force: true })];
  const close = async (): Promise<void> => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    let [welcome, giveUp] = [(_: Link): void => {}, (_: unknown): void => {}];
    const arrival = new Promise<Link>((...settle) => {
      [welcome, giveUp] = settle;
    });
    arrival.catch(() => {});
    const endpoint = await new Gateway(workspace).openEndpoint(
      {
        onHello(socket, hello) {
          const link = new Link(hello, socket);
          socket.listener = {
            value: (value) => link.receive(value),
            undecodable: (fault) => link.fail(fault),
            lost: (fault) => link.disconnect(fault),
          };
          link.send(WELCOME);
          welcome(link);
        },
        onHandshakeFailure: ({ message }) => warn(`a connection to seat ${seat} failed: ${message}`),
      },
      true,
    );
    undo.push(() => endpoint.close());
    const { ended, leave } = await summon({ url: endpoint.url!, token: endpoint.token, workspace });
    undo.push(() => leave?.());
    void ended?.then((how) => giveUp(new InputError(`the agent in seat ${seat} ${how} before it connected`)));
    signal.addEventListener("abort", () => giveUp(signal.reason));
    signal.throwIfAborted();
    const link = await arrival;
    undo.push(() => link.close("done", "the session is over"));
    const { rules, seats } = scheduleOf(plan).at(0);
    const problem = seatProblem(link.hello, rules.protocol, seats[seat]!.role, seats[seat]!.params);
    if (problem) throw new InputError(`the agent in seat ${seat} ${problem}`);
    return { link, close };
  } catch (error) {
    await close();
    throw error;
  }
}
