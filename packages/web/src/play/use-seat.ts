import type { Bid } from "@arena/domain";
import type { Action, AgentMessage, ArenaMessage } from "@arena/protocol-schema";
import { useEffect, useReducer, useRef } from "react";
import { advance, EMPTY_TABLE, FINAL_CODES, type TableState } from "./seat-state.ts";

export interface Table extends TableState {
  act(action: Action): void;
  elicit(bid: Bid): void;
}

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [300, 5000];

/** Holds a seat over the wire protocol, and dials again when the connection drops. */
export function useTable(secret: string): Table {
  const [state, report] = useReducer(advance, EMPTY_TABLE);
  const socket = useRef<WebSocket>(null);
  const send = useRef((message: AgentMessage): void => socket.current!.send(JSON.stringify(message))).current;

  useEffect(() => {
    let [over, pause, timer] = [false, FIRST_PAUSE_MS, 0];
    const dial = (): void => {
      const line = new WebSocket(`${location.origin.replace("http", "ws")}/`, "arena.v1.json");
      socket.current = line;
      line.onopen = () => send({ type: "hello", token: secret, live: true });
      line.onmessage = ({ data }) => {
        const message: ArenaMessage = JSON.parse(data);
        if (message.type === "welcome") pause = FIRST_PAUSE_MS;
        if (message.type === "start") send({ type: "ready", session: message.session });
        if (message.type === "finish") send({ type: "finished", session: message.session });
        over ||= message.type === "finish" || (message.type === "error" && FINAL_CODES.includes(message.code));
        report({ type: "heard", message, now: performance.now() });
      };
      line.onclose = () => {
        report({ type: "dropped" });
        if (!over) timer = window.setTimeout(dial, pause);
        pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
      };
    };
    dial();
    return () => {
      over = true;
      clearTimeout(timer);
      socket.current!.close();
    };
  }, [secret, send]);

  return {
    ...state,
    act(action): void {
      if (!state.turn) return;
      send({ type: "act", id: state.turn.id, action });
      report({ type: "acted", action });
    },
    elicit(bid): void {
      send({ type: "elicit", bid });
      report({ type: "asked", bid });
    },
  };
}
