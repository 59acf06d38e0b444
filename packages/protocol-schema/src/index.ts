// The public entry point negotiation-arena/schema. Whatever is exported here stays for good.
export type { Bid, Domain, Issue, Profile } from "@arena/domain";
export type { Action, ActionEvent, ActionType } from "./actions.ts";
export {
  type AgentMessage,
  agentMessageSchema,
  type Finished,
  type Hello,
  type ParameterSpec,
} from "./agent-messages.ts";
export {
  type ArenaMessage,
  arenaMessageSchema,
  type Finish,
  type Start,
  type Turn,
  type Welcome,
} from "./arena-messages.ts";
export { type Codec, jsonCodec, msgpackCodec } from "./codec.ts";
export type { Deadline, Ending, Params, Role, ViolationKind } from "./fields.ts";
export type { Memory, PastSession } from "./memory.ts";
export type { UncertainProfile } from "./scenario.ts";
