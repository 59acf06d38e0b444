import type { Writable } from "node:stream";
import type { Hello } from "@arena/protocol-schema";
import { corkUntilNextTick } from "@arena/protocol-schema/batching";
import { ReconnectingClient, type Socket } from "@arena/protocol-schema/reconnect";
import type { Agent } from "./agent.ts";
import { type Address, openSocket } from "./connection.ts";
import { describeFailure, exitWith } from "./failure.ts";
import { createMessageHandler } from "./message-handler.ts";
import { createSessionRouter } from "./session-router.ts";

/** Each defaults to what the arena puts in the environment: ARENA_URL, ARENA_SOCKET and ARENA_TOKEN. */
export interface ConnectionOptions {
  readonly url?: string;
  /** The path of a Unix socket, preferred to `url`. */
  readonly socket?: string;
  readonly token?: string;
}

function addressOf({ url, socket }: ConnectionOptions): Address {
  if (url || socket) return { url, socket };
  return { url: process.env.ARENA_URL, socket: process.env.ARENA_SOCKET };
}

function helloOf({ description, protocols, role, parameters, live, models, sessions }: Agent, token: string): Hello {
  return {
    type: "hello",
    token,
    description,
    protocols: protocols && [...protocols],
    role,
    parameters: parameters && [...parameters],
    live,
    models,
    sessions,
  };
}

/**
 * Connects, plays every session that the arena starts, and resolves when the arena closes the connection. Rejects
 * when the arena cannot be reached or refuses the agent. An error in a callback is printed and ends the process with
 * status 1. On a server, a dropped connection is resumed, and a restart is waited out.
 */
export async function runAgent(agent: Agent, options: ConnectionOptions = {}): Promise<void> {
  const address = addressOf(options);
  const token = options.token ?? process.env.ARENA_TOKEN;
  if (!(address.url || address.socket) || !token) {
    throw new Error("There is no arena to join. Name this agent in --agent, or set ARENA_URL and ARENA_TOKEN.");
  }
  let stream: Writable | undefined;
  const open = (): Socket =>
    openSocket(address, (connected) => {
      stream = connected;
    });
  const batch = (): void => stream && corkUntilNextTick(stream);
  const fail = (error: unknown): void => exitWith(describeFailure(error));
  return new Promise((resolve, reject) => {
    new ReconnectingClient(open, helloOf(agent, token), {
      begin: (send) =>
        (agent.sessions ?? 1) > 1
          ? createSessionRouter(agent, { send, batch, fail })
          : createMessageHandler(agent, send, fail),
      notify: (text) => process.stderr.write(`${text}\n`),
      ended({ welcomed, problem }): void {
        if (welcomed) {
          if (problem) process.stderr.write(`Left the arena: ${problem}\n`);
          resolve();
        } else {
          const why = problem ?? "it closed the connection";
          reject(new Error(`Could not join the arena at ${address.socket || address.url}: ${why}`));
        }
      },
    });
  });
}
