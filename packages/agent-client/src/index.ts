// The public entry point negotiation-arena/client. Whatever is exported here stays for good.
export {
  type AdditiveProfile,
  type Bid,
  bidByName,
  countingEstimator,
  createRandom,
  type Domain,
  entryAt,
  type Issue,
  type NamedBid,
  nameBid,
  type Outcomes,
  type Profile,
  positionOf,
  type Random,
  randomBid,
  regressionEstimator,
  sameBid,
  utilityOf,
  valueCount,
} from "@arena/domain";
export type { Action, ActionEvent, Deadline, PastSession, UncertainProfile } from "@arena/protocol-schema";
export { accept, propose, walkAway, withText } from "./actions.ts";
export {
  type Agent,
  type AgentOptions,
  type Alternative,
  type Callbacks,
  defineAgent,
  type Feedback,
} from "./agent.ts";
export * as acceptances from "./boa/acceptances.ts";
export {
  type AcceptanceCondition,
  type Component,
  type Decision,
  defineAcceptance,
  defineModel,
  defineModelStrategy,
  defineOffering,
  type ModelStrategy,
  type OfferingStrategy,
  type OpponentModel,
  type OpponentModels,
} from "./boa/component.ts";
export * as models from "./boa/models.ts";
export * as offerings from "./boa/offerings.ts";
export { type BoaParts, defineBoaAgent } from "./boa/party.ts";
export * as strategies from "./boa/strategies.ts";
export type { BidHistory, History, Offer, RatedOffer } from "./history.ts";
export type { Memory } from "./memory.ts";
export type { Parameter } from "./parameters.ts";
export type { Estimator, Preferences, Uncertainty } from "./preferences.ts";
export { type ConnectionOptions, runAgent } from "./run.ts";
export type { MediatorSession, Result, Session, Turn, TurnWithOffer } from "./session.ts";
