import type { Bid } from "@arena/domain";
import type { AgentMessage, ArenaMessage, Welcome } from "@arena/protocol-schema";
import type { Agent, MaybePromise } from "./agent.ts";
import type { Records } from "./memory.ts";
import type { Ranked } from "./preferences.ts";
import { andThen, isPromise } from "./sequence.ts";
import { type ConnectionContext, type SessionDriver, startSession } from "./session-driver.ts";

/** Thrown into a callback that is waiting for an elicitation when the session ends. */
class SessionOver extends Error {}

interface PendingElicit {
  resolve(ranked: Ranked): void;
  reject(error: Error): void;
}

/**
 * Returns the function that takes messages, and handles each after the callbacks of the one before. It serves a whole
 * connection, or one of several sessions, which then share `records`.
 */
export function createMessageHandler(
  agent: Agent,
  send: (message: AgentMessage) => void,
  fail: (error: unknown) => void,
  records: Records = new Map(),
): (message: ArenaMessage) => void {
  const queue: ArenaMessage[] = [];
  const pendingElicits: PendingElicit[] = [];
  let welcome: Welcome | undefined;
  let current: ArenaMessage | undefined;
  let driver: SessionDriver | undefined;

  function elicit(bid: Bid): Promise<Ranked> {
    if (current?.type !== "start" && current?.type !== "turn") {
      throw new Error("elicit works only in setup and during a turn, and must be awaited there");
    }
    if (queue.some(({ type }) => type === "finish")) throw new SessionOver("the session is over");
    send({ type: "elicit", bid });
    return new Promise((resolve, reject) => pendingElicits.push({ resolve, reject }));
  }

  function handle(message: ArenaMessage): MaybePromise<void> {
    switch (message.type) {
      case "turn":
        return driver && andThen(driver.turn(message), (action) => send({ type: "act", id: message.id, action }));
      case "events":
        return driver?.hear(message.events);
      case "start": {
        const context: ConnectionContext = { records, elicit, maxSaveBytes: welcome?.maxSaveBytes ?? Infinity };
        return andThen(startSession(agent, message, context), (started) => {
          driver = started;
          send({ type: "ready", session: message.session });
        });
      }
      case "finish": {
        const finishing = driver;
        driver = undefined;
        return finishing
          ? andThen(finishing.finish(message), send)
          : send({ type: "finished", session: message.session });
      }
      case "welcome":
        welcome = message;
    }
  }

  function failed(error: unknown): void {
    if (error instanceof SessionOver) drainQueue();
    else fail(error);
  }

  function drainQueue(): void {
    try {
      for (current = queue.shift(); current; current = queue.shift()) {
        const handled = handle(current);
        if (isPromise(handled)) return void handled.then(drainQueue, failed);
      }
    } catch (error) {
      failed(error);
    }
  }

  return (message) => {
    if (message.type === "ranked") return pendingElicits.shift()?.resolve(message);
    if (message.type === "finish") {
      for (const pending of pendingElicits.splice(0)) pending.reject(new SessionOver("the session is over"));
    }
    queue.push(message);
    if (!current) drainQueue();
  };
}
