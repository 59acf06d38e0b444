import { type Bid, createRandom } from "@arena/domain";
import type { Action, ActionEvent } from "@arena/protocol-schema";
import { accept, propose, walkAway } from "../actions.ts";
import { type Agent, type AgentOptions, type Callbacks, defineAgent } from "../agent.ts";
import type { ParameterTable, ParamsOf } from "../parameters.ts";
import { isPromise } from "../sequence.ts";
import type { Session, TurnWithOffer } from "../session.ts";
import { next as acceptNext } from "./acceptances.ts";
import type { Component, ComponentKind, Given, Made, OpponentModel, OpponentModels } from "./component.ts";
import { none as noModel } from "./models.ts";
import { combineConditions } from "./multi-acceptance.ts";
import { timeDependent } from "./offerings.ts";
import { bestBid } from "./strategies.ts";

/** Any component of a kind, whatever its parameters. */
export type Part<K extends ComponentKind> = Omit<Component<K>, "with">;

export interface BoaParts {
  /** `offerings.timeDependent` by default. */
  readonly offering?: Part<"offering">;
  /** `acceptances.next` by default. */
  readonly acceptance?: Part<"acceptance">;
  /** None by default. */
  readonly model?: Part<"model">;
  /** `strategies.bestBid` by default. */
  readonly strategy?: Part<"strategy">;
  /** Acceptance conditions by name, in place of `acceptance`. The results show what each would have reached. */
  readonly multi?: Readonly<Record<string, Part<"acceptance">>>;
}

export const DEFAULT_PARTS = { offering: timeDependent, acceptance: acceptNext, model: noModel, strategy: bestBid };

const SEED_RANGE = [0, 0xffff_ffff] as const;

const METHODS = { offering: ["offer"], acceptance: ["decide"], model: ["update", "utility"], strategy: ["choose"] };

function create<K extends ComponentKind>(
  kind: K,
  part: Part<K>,
  session: Session,
  seed: number,
  given: Given<K>,
): Made<K> {
  if (part?.kind !== kind) throw new TypeError(`the ${kind} of a BOA party must be a component of that kind`);
  const made = part.setup({ ...session, params: part.params, random: createRandom(seed), ...given });
  if (made === null && kind === "model") return made;
  const missing = METHODS[kind].find((name) => typeof Object(made)[name] !== "function");
  if (missing) throw new TypeError(`the ${kind}'s function must return an object with the method ${missing}`);
  return made;
}

function returnedBid(method: string, bid: Bid): Bid {
  if (Array.isArray(bid)) return bid;
  const returned = isPromise(bid) ? "a promise, but a component's methods are synchronous" : JSON.stringify(bid);
  throw new TypeError(`${method} must return a bid, and returned ${returned}`);
}

function combine(bySeat: ReadonlyMap<number, OpponentModel | null>): OpponentModels | null {
  const all = [...bySeat.values()].filter((model) => model !== null);
  if (all.length === 0) return null;
  return {
    of(seat): OpponentModel {
      const model = bySeat.get(seat);
      if (!model)
        throw new RangeError(`seat ${seat} is no opponent; the opponents are ${[...bySeat.keys()].join(", ")}`);
      return model;
    },
    utility: (bid) => all.reduce((product, model) => product * Math.max(0, model.utility(bid)), 1) ** (1 / all.length),
  };
}

/** Plays one session with these components. */
function assemble(parts: BoaParts, session: Session): Callbacks {
  if (parts.multi && parts.acceptance) throw new TypeError("a BOA party takes acceptance or multi, not both");
  const draw = (): number => session.random.integer(...SEED_RANGE);
  const seeds = { offering: draw(), acceptance: draw(), model: draw(), strategy: draw() };
  const model = parts.model ?? DEFAULT_PARTS.model;
  const models = combine(
    new Map(
      session.opponents.map((opponent) => [
        opponent,
        create("model", model, session, seeds.model + opponent, { opponent }),
      ]),
    ),
  );
  const strategy =
    models && create("strategy", parts.strategy ?? DEFAULT_PARTS.strategy, session, seeds.strategy, { models });
  const choose = (bids: readonly Bid[]): Bid => {
    if (bids.length === 0) throw new RangeError("choose needs at least one bid");
    return strategy ? returnedBid("the strategy's choose", strategy.choose(bids)) : bids[0]!;
  };
  const offering = create("offering", parts.offering ?? DEFAULT_PARTS.offering, session, seeds.offering, {
    models,
    choose,
  });
  // Every condition gets the same seed, so it draws alongside the others what it would draw alone.
  const condition = (part: Part<"acceptance">): Made<"acceptance"> =>
    create("acceptance", part, session, seeds.acceptance, { models });
  const multi =
    parts.multi && combineConditions(Object.entries(parts.multi).map(([name, part]) => [name, condition(part)]));
  const acceptance = multi ?? condition(parts.acceptance ?? DEFAULT_PARTS.acceptance);

  const callbacks: Callbacks = {
    act(turn): Action {
      const next = returnedBid("the offering's offer", offering.offer(turn));
      if (!turn.offer) return propose(next);
      const decision = acceptance.decide(turn as TurnWithOffer, next);
      if (decision === "accept") return accept();
      if (decision === "end") return walkAway();
      if (decision === "reject") return turn.allowed.includes("offer") ? propose(next) : { type: "reject" };
      throw new TypeError(`decide returned ${JSON.stringify(decision)}; return "accept", "reject" or "end"`);
    },
  };
  if (multi) callbacks.alternatives = multi.alternatives;
  if (!models) return callbacks;
  return {
    ...callbacks,
    hear({ seat, action }: ActionEvent): void {
      if (action.type !== "offer" || !session.opponents.includes(seat)) return;
      const offer = session.history.of(seat).last!;
      if (strategy?.mayUpdate?.(offer) ?? true) models.of(seat).update(offer);
    },
    opponentUtility: (seat, bid) => models.of(seat).utility(bid),
  };
}

/** Composes an agent. To choose the parts by the session or by the agent's own parameters, pass a function. */
export function defineBoaAgent<P extends ParameterTable | undefined = undefined>(
  parts: BoaParts | ((session: P extends ParameterTable ? Session<ParamsOf<P>> : Session) => BoaParts),
  options: Omit<AgentOptions<P>, "role"> = {},
): Agent {
  const fixed = typeof parts === "function" ? null : parts;
  const partsFor = (typeof parts === "function" ? parts : () => parts) as (session: Session) => BoaParts;
  return defineAgent<P>((session) => assemble(partsFor(session as Session), session as Session), {
    models: !fixed || fixed.model !== undefined,
    ...(fixed?.multi && { protocols: ["saop"] }),
    ...options,
  });
}
