import * as z from "zod";
import { agentMessageSchema } from "./agent-messages.ts";
import { arenaMessageSchema } from "./arena-messages.ts";

/** The wire protocol as one JSON Schema. `$defs.AgentMessage` and `$defs.ArenaMessage` are the two directions. */
export function wireJsonSchema(): object {
  const message = z
    .union([agentMessageSchema.meta({ id: "AgentMessage" }), arenaMessageSchema.meta({ id: "ArenaMessage" })])
    .meta({ title: "Negotiation Arena wire protocol, version 1" });
  // The input view leaves objects open to unknown fields, as the protocol does.
  return z.toJSONSchema(message, { io: "input" });
}
