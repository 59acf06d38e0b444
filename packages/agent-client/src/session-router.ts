import type { AgentMessage, ArenaMessage, Start, Welcome } from "@arena/protocol-schema";
import type { Agent } from "./agent.ts";
import type { Records } from "./memory.ts";
import { createMessageHandler } from "./message-handler.ts";
import { SessionOutput } from "./session-output.ts";

type Handler = (message: ArenaMessage) => void;

interface RouterOptions {
  readonly send: (message: AgentMessage) => void;
  /** Lets the next message wait for others, to be written with them. */
  readonly batch: () => void;
  readonly fail: (error: unknown) => void;
}

/** Gives each session a message handler of its own, so that one session's callbacks never overlap and others' may. */
export function createSessionRouter(agent: Agent, { send, batch, fail }: RouterOptions): Handler {
  const records: Records = new Map();
  const handlers = new Map<string, Handler>();
  let welcome: Welcome | undefined;
  let latest = "";

  function open({ session, shared }: Start): Handler {
    const output = shared ? new SessionOutput() : null;
    const sendNamed = (message: AgentMessage): void => {
      if (message.type === "act" || message.type === "elicit") message.session = session;
      if (message.type === "finished" && output) message.output = output.text() || undefined;
      if (shared) batch();
      send(message);
    };
    const handle = createMessageHandler(agent, sendNamed, fail, records);
    if (welcome) handle(welcome);
    return output ? (message) => output.capture(handle, message) : handle;
  }

  return (message) => {
    if (message.type === "welcome") welcome = message;
    if (message.type === "welcome" || message.type === "error") return;
    if (message.type === "start") {
      latest = message.session;
      handlers.set(latest, open(message));
    }
    // An older arena names no session, and plays one at a time.
    const session = message.session ?? latest;
    handlers.get(session)?.(message);
    if (message.type === "finish") handlers.delete(session);
  };
}
