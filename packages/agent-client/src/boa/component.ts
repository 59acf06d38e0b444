// The four kinds of BOA component, and how an author defines one.
import type { Bid } from "@arena/domain";
import type { ParameterSpec, Params } from "@arena/protocol-schema";
import type { RatedOffer } from "../history.ts";
import { type ParameterTable, type ParamsOf, parameterSpecs, resolveParams } from "../parameters.ts";
import type { Session, Turn, TurnWithOffer } from "../session.ts";

export interface OfferingStrategy {
  /** The bid to offer next. It is asked before the acceptance condition, so the bid may never be sent. */
  offer(turn: Turn): Bid;
}

/** "reject" makes the counter-offer; "end" leaves the negotiation. */
export type Decision = "accept" | "reject" | "end";

export interface AcceptanceCondition {
  /** `next` is the bid that the party offers if it rejects. */
  decide(turn: TurnWithOffer, next: Bid): Decision;
}

/** Of one opponent. A party with several has one model for each. */
export interface OpponentModel {
  /** Learns from a bid that the opponent offered. */
  update(offer: RatedOffer): void;
  /** The estimated utility to the opponent, from 0 to 1. */
  utility(bid: Bid): number;
}

export interface ModelStrategy {
  /** One of the bids, which suit the party about equally. They are never empty, and the first suits it most. */
  choose(bids: readonly Bid[]): Bid;
  /** Whether the model may learn from this offer. By default it may. */
  mayUpdate?(offer: RatedOffer): boolean;
}

/** The party's models of all its opponents. */
export interface OpponentModels {
  of(seat: number): OpponentModel;
  /** The geometric mean of the opponents' estimates, which favours bids that none of them dislikes. */
  utility(bid: Bid): number;
}

/** What each kind of component is given besides the session, and what it returns. */
interface Kinds {
  offering: {
    given: {
      /** Null when the party models nobody. */
      readonly models: OpponentModels | null;
      /** Has the model strategy pick one of these bids. Without a model, that is the first. */
      choose(bids: readonly Bid[]): Bid;
    };
    made: OfferingStrategy;
  };
  acceptance: { given: { readonly models: OpponentModels | null }; made: AcceptanceCondition };
  model: { given: { readonly opponent: number }; made: OpponentModel | null };
  strategy: { given: { readonly models: OpponentModels }; made: ModelStrategy };
}

export type ComponentKind = keyof Kinds;
export type Given<K extends ComponentKind> = Kinds[K]["given"];
export type Made<K extends ComponentKind> = Kinds[K]["made"];

/** A part of a BOA party, with values for its parameters. */
export interface Component<K extends ComponentKind, P = Params> {
  readonly kind: K;
  readonly description: string | null;
  readonly parameters: readonly ParameterSpec[];
  readonly params: Readonly<Params>;
  /** The same component with other values. Throws a RangeError for an unknown parameter or a value out of range. */
  with(params: Partial<P>): Component<K, P>;
  setup(session: Session & Given<K>): Made<K>;
}

interface ComponentOptions<P> {
  readonly description?: string;
  readonly parameters?: P;
}

type Definer<K extends ComponentKind> = <P extends ParameterTable = Record<never, never>>(
  setup: (session: Session<ParamsOf<P>> & Given<K>) => Made<K>,
  options?: ComponentOptions<P>,
) => Component<K, ParamsOf<P>>;

function definerOf<K extends ComponentKind>(kind: K): Definer<K> {
  return <P extends ParameterTable>(setup: unknown, options: ComponentOptions<P> = {}) => {
    const parameters = parameterSpecs(options.parameters ?? {});
    const withValues = (given: Params): Component<K, ParamsOf<P>> => ({
      kind,
      description: options.description ?? null,
      parameters,
      params: resolveParams(parameters, given),
      with: (params) => withValues({ ...given, ...(params as Params) }),
      setup: setup as Component<K>["setup"],
    });
    return withValues({});
  };
}

// Like `defineAgent`, each takes a function that runs once per session. There `params` are the component's own, and
// `random` is a stream of its own, so that swapping one component does not change what the others draw.
export const defineOffering: Definer<"offering"> = definerOf("offering");
export const defineAcceptance: Definer<"acceptance"> = definerOf("acceptance");
export const defineModel: Definer<"model"> = definerOf("model");
export const defineModelStrategy: Definer<"strategy"> = definerOf("strategy");
