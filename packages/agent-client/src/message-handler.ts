import type { Bid } from "@arena/domain";
import type { AgentMessage, ArenaMessage, Welcome } from "@arena/protocol-schema";
import type { Agent, MaybePromise } from "./agent.ts";
import type { Records } from "./memory.ts";
import { type Link, type Play, startPlay } from "./session-driver.ts";
import type { Ranked } from "./preferences.ts";
import { andThen, isPromise } from "./sequence.ts";

/** Unwinds a callback that waits for an elicitation which the end of the session has overtaken. */
class SessionOver extends Error {}

interface Question {
  resolve(ranked: Ranked): void;
  reject(error: Error): void;
}

/** Returns the function that takes one connection's messages. It handles each after the callbacks of the one before. */
export function createPlayer(
  agent: Agent,
  send: (message: AgentMessage) => void,
  fail: (error: unknown) => void,
): (message: ArenaMessage) => void {
  const records: Records = new Map();
  const queue: ArenaMessage[] = [];
  const questions: Question[] = [];
  let welcome: Welcome | undefined;
  let current: ArenaMessage | undefined;
  let play: Play | undefined;

  function elicit(bid: Bid): Promise<Ranked> {
    if (current?.type !== "start" && current?.type !== "turn") {
      throw new Error("elicit works only in setup and during a turn, and must be awaited there");
    }
    if (queue.some(({ type }) => type === "finish")) throw new SessionOver("the session is over");
    send({ type: "elicit", bid });
    return new Promise((resolve, reject) => questions.push({ resolve, reject }));
  }

  function handle(message: ArenaMessage): MaybePromise<void> {
    switch (message.type) {
      case "turn":
        return play && andThen(play.turn(message), (action) => send({ type: "act", id: message.id, action }));
      case "events":
        return play?.hear(message.events);
      case "start": {
        const link: Link = { records, elicit, maxSaveBytes: welcome?.maxSaveBytes ?? Infinity };
        return andThen(startPlay(agent, message, link), (started) => {
          play = started;
          send({ type: "ready", session: message.session });
        });
      }
      case "finish": {
        const ending = play;
        play = undefined;
        return ending ? andThen(ending.finish(message), send) : send({ type: "finished", session: message.session });
      }
      case "welcome":
        welcome = message;
    }
  }

  function failed(error: unknown): void {
    if (error instanceof SessionOver) resume();
    else fail(error);
  }

  function resume(): void {
    try {
      for (current = queue.shift(); current; current = queue.shift()) {
        const handled = handle(current);
        if (isPromise(handled)) return void handled.then(resume, failed);
      }
    } catch (error) {
      failed(error);
    }
  }

  return (message) => {
    if (message.type === "ranked") return questions.shift()?.resolve(message);
    if (message.type === "finish") {
      for (const question of questions.splice(0)) question.reject(new SessionOver("the session is over"));
    }
    queue.push(message);
    if (!current) resume();
  };
}
