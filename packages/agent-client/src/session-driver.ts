import { format } from "node:util";
import { type Bid, bidProblem, createRandom } from "@arena/domain";
import type { Action, ActionEvent, Finish, Finished, Turn as SentTurn, Start } from "@arena/protocol-schema";
import type { Agent, Callbacks, MaybePromise } from "./agent.ts";
import { answer } from "./answer.ts";
import { keepHistory } from "./history.ts";
import { keepMemory, type Records } from "./memory.ts";
import { resolveParams } from "./parameters.ts";
import { createPreferences, type Ranked } from "./preferences.ts";
import { countRoundsLeft } from "./rounds-left.ts";
import { andThen, inOrder } from "./sequence.ts";
import type { Session, Turn } from "./session.ts";

/** What a session needs of its connection. */
export interface ConnectionContext {
  readonly records: Records;
  readonly maxSaveBytes: number;
  elicit(bid: Bid): Promise<Ranked>;
}

/** One session in progress: it records the history, and calls the agent's callbacks. */
export interface SessionDriver {
  hear(events: readonly ActionEvent[]): MaybePromise<void>;
  turn(message: SentTurn): MaybePromise<Action>;
  finish(message: Finish): MaybePromise<Finished>;
}

/** The last message's reports, for the arena's results. */
function reports(session: Session, callbacks: Callbacks, { agreement, probe }: Finish): Partial<Finished> {
  const report: Partial<Finished> = {};
  if (session.uncertainty && agreement) report.perceived = session.profile.utility(agreement);
  if (callbacks.alternatives) report.alternatives = [...callbacks.alternatives()];
  if (callbacks.opponentUtility && probe) {
    report.estimates = session.opponents.map((seat) => ({
      seat,
      utilities: probe.map((bid) => callbacks.opponentUtility!(seat, bid)),
    }));
  }
  return report;
}

/** Runs the agent's `setup` for a session. */
export function startSession(agent: Agent, start: Start, context: ConnectionContext): MaybePromise<SessionDriver> {
  const { seat, seats, protocol, deadline, turnLimit, domain } = start;
  const known =
    start.profile && createPreferences(domain, start.profile, agent.estimate, context.elicit, () => rerate());
  const { history, record, rerate } = keepHistory(seat, seats.length, known?.profile.utility ?? (() => 0));
  const { memory, saved } = keepMemory(start.memory, context.records);
  const roundsLeftAt = countRoundsLeft(deadline);
  let heardLive: ActionEvent[] = [];
  let round = 0;

  // A mediator's session lacks what `known` holds. Its turns never reach the defaults that use those fields.
  const session = {
    seat,
    seats,
    opponents: seats.flatMap(({ role }, other) => (role === "party" && other !== seat ? [other] : [])),
    protocol,
    traits: { ballot: start.protocolInfo?.ballot ?? false },
    deadline,
    turnLimit,
    domain,
    params: agent.parameters ? resolveParams(agent.parameters, start.params) : start.params,
    random: createRandom(start.seed),
    memory,
    storage: process.env.ARENA_STORAGE || null,
    chat: start.chat ?? null,
    scoring: start.scoring ?? "utility",
    revealed: new Map(start.opponents?.map(({ seat: other, profile }) => [other, profile])),
    history,
    log: (...values: unknown[]): void =>
      void process.stderr.write(`[seat ${seat}, round ${round}] ${format(...values)}\n`),
    ...known,
  } as Session;

  function recordOwnAction(turn: Turn, action: Action): Action {
    // An invalid bid goes to the arena, which names the fault. A valid one is copied, since its author may reuse the array.
    if (action.type === "offer" && !bidProblem(domain, action.bid))
      record(seat, turn.round, turn.time, action.bid.slice());
    return action;
  }

  function withTextCut(action: Action): Action {
    const most = start.chat?.maxLength;
    if (!most || typeof action.text !== "string" || action.text.length <= most) return action;
    return { ...action, text: [...action.text].slice(0, most).join("") };
  }

  function turnOf({ time, allowed, offer, standing, events }: SentTurn): Turn {
    const sinceLastTurn = heardLive.length > 0 ? [...heardLive, ...events] : events;
    if (heardLive.length > 0) heardLive = [];
    const roundsLeft = roundsLeftAt(round, time);
    const secondsLeft = "seconds" in deadline ? (1 - time) * deadline.seconds : null;
    return { round, time, roundsLeft, secondsLeft, allowed, offer, standing: standing ?? null, events: sinceLastTurn };
  }

  function save(): Partial<Finished> {
    const json = saved();
    if (json === undefined) return {};
    const bytes = Buffer.byteLength(json);
    if (bytes <= context.maxSaveBytes) return { save: JSON.parse(json) };
    session.log(`Nothing was saved: the data takes ${bytes} bytes as JSON, and the limit is ${context.maxSaveBytes}.`);
    return {};
  }

  return andThen(agent.setup(session), (callbacks): SessionDriver => {
    if (typeof callbacks?.act !== "function") {
      throw new TypeError("the function given to defineAgent must return an object with an act method");
    }
    const hear = (event: ActionEvent): MaybePromise<void> => {
      round = event.round;
      if (event.action.type === "offer") record(event.seat, event.round, event.time, event.action.bid);
      return callbacks.hear?.(event);
    };
    return {
      hear(events): MaybePromise<void> {
        heardLive.push(...events);
        return inOrder(events, hear);
      },
      turn: (message) =>
        andThen(inOrder(message.events, hear), () => {
          round = message.round;
          const turn = turnOf(message);
          return andThen(answer(session, callbacks, turn), (action) => recordOwnAction(turn, withTextCut(action)));
        }),
      finish(message): MaybePromise<Finished> {
        const { ending, agreement, rounds, time, violation, utility, discounted, score, bother } = message;
        const result = { ending, agreement, rounds, time, violation, utility, discounted, score, bother };
        const told = andThen(inOrder(message.events, hear), () => callbacks.finish?.(result));
        return andThen(told, () => ({
          ...reports(session, callbacks, message),
          ...save(),
          type: "finished",
          session: start.session,
        }));
      },
    };
  });
}
