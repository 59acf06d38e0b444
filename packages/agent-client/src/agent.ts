import type { Bid } from "@arena/domain";
import type { Action, ActionEvent, ParameterSpec, Params, Role } from "@arena/protocol-schema";
import { type ParameterTable, type ParamsOf, parameterSpecs } from "./parameters.ts";
import type { Estimator } from "./preferences.ts";
import type { MediatorSession, Result, Session, Turn, TurnWithOffer } from "./session.ts";

export type MaybePromise<T> = T | Promise<T>;
export type Feedback = "better" | "same" | "worse";

/** What another acceptance condition would have done in this session. No `round` means that it never acted. */
export interface Alternative {
  readonly name: string;
  readonly round?: number;
  readonly action?: "accept" | "end";
}

/** How an agent plays one session. A callback that returns a promise is awaited before the next is called. */
export interface Callbacks {
  /** Answers a turn with `propose(bid)`, `accept()` or `walkAway()`. */
  act(turn: Turn): MaybePromise<Action>;
  /** Whether to vote for `turn.offer`. By default, whether `act` accepts it or proposes nothing better. */
  vote?(turn: TurnWithOffer): MaybePromise<boolean>;
  /** How the mediator's bid compares with its previous one. By default the truth, or "worse" below the reservation value. */
  feedback?(turn: TurnWithOffer): MaybePromise<Feedback>;
  /** A mediator's verdict on the round's vote. By default, whether every party accepted. */
  announce?(turn: TurnWithOffer): MaybePromise<boolean>;
  /** Called for each action of another that this seat may hear, in order, once it is in `history`. */
  hear?(event: ActionEvent): MaybePromise<void>;
  /** The session is over. The arena waits one second. */
  finish?(result: Result): MaybePromise<void>;
  /** The estimated utility of a bid to the opponent in a seat. With the option `models`, the arena rates it. */
  opponentUtility?(seat: number, bid: Bid): number;
  /** Asked once at the end. The results show the outcome that each alternative would have reached. */
  alternatives?(): readonly Alternative[];
}

export interface AgentOptions<P extends ParameterTable | undefined = undefined, R extends Role = "party"> {
  readonly description?: string;
  /** The protocols that it plays. All of them by default. */
  readonly protocols?: readonly string[];
  readonly role?: R;
  /** Once declared, values are checked and any other name is refused. */
  readonly parameters?: P;
  /** Turns the ranking of an uncertain profile into utilities. `regressionEstimator` by default. */
  readonly estimate?: Estimator;
  /** Call `hear` as each action happens. By default actions arrive with the next turn, which is faster. */
  readonly live?: boolean;
  /** Have the arena compare `opponentUtility` with the true profiles after each session. */
  readonly models?: boolean;
  /** How many sessions one process may play at once; 1 by default. More is much faster, if sessions share no state. */
  readonly sessions?: number;
}

/** What `defineAgent` returns: plain data and one function. Export it as the default, or give it to `runAgent`. */
export interface Agent {
  readonly kind: "agent";
  readonly description: string | null;
  readonly role: Role;
  readonly protocols: readonly string[] | null;
  readonly parameters: readonly ParameterSpec[] | null;
  readonly estimate: Estimator | null;
  readonly live: boolean;
  readonly models: boolean;
  readonly sessions?: number;
  setup(session: Session | MediatorSession): MaybePromise<Callbacks>;
}

type ValuesOf<P> = P extends ParameterTable ? ParamsOf<P> : Readonly<Params>;
type SessionOf<P, R> = R extends "mediator" ? MediatorSession<ValuesOf<P>> : Session<ValuesOf<P>>;

/** Describes an agent. `setup` runs at the start of every session, so keep a session's state inside it. */
export function defineAgent<P extends ParameterTable | undefined = undefined, R extends Role = "party">(
  setup: (session: SessionOf<P, R>) => MaybePromise<Callbacks>,
  options: AgentOptions<P, R> = {},
): Agent {
  if (typeof setup !== "function") {
    throw new TypeError("defineAgent takes a function that returns the callbacks: defineAgent(() => ({ act() {…} }))");
  }
  if (!Number.isInteger(options.sessions ?? 1) || (options.sessions ?? 1) < 1) {
    throw new RangeError(`sessions must be a whole number of at least 1, not ${options.sessions}`);
  }
  return {
    kind: "agent",
    description: options.description ?? null,
    role: options.role ?? "party",
    protocols: options.protocols ?? null,
    parameters: options.parameters ? parameterSpecs(options.parameters) : null,
    estimate: options.estimate ?? null,
    live: options.live ?? false,
    models: options.models ?? false,
    sessions: options.sessions,
    setup: setup as Agent["setup"],
  };
}

export function isAgent(value: unknown): value is Agent {
  const candidate = value as Partial<Agent> | null | undefined;
  return candidate?.kind === "agent" && typeof candidate.setup === "function";
}
