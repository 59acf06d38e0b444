import type { Bid } from "@arena/domain";
import type { Action, AgentMessage, ArenaMessage } from "@arena/protocol-schema";
import { useEffect, useReducer, useRef, useState } from "react";
import { FINAL_CODES, INITIAL_SEAT_STATE, reduceSeat, type SeatState } from "./seat-state.ts";

export interface SeatClient extends SeatState {
  /** The text that will go with the next action. */
  readonly draft: string;
  setDraft(text: string): void;
  act(action: Action): void;
  elicit(bid: Bid): void;
}

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [300, 5000];

/** Plays a seat over the wire protocol, and reconnects when the connection drops. */
export function useSeat(secret: string): SeatClient {
  const [state, dispatch] = useReducer(reduceSeat, INITIAL_SEAT_STATE);
  const [draft, setDraft] = useState("");
  const socket = useRef<WebSocket>(null);
  const send = useRef((message: AgentMessage): void => socket.current!.send(JSON.stringify(message))).current;

  useEffect(() => {
    let [over, pause, timer] = [false, FIRST_PAUSE_MS, 0];
    const connect = (): void => {
      const webSocket = new WebSocket(`${location.origin.replace("http", "ws")}/`, "arena.v1.json");
      socket.current = webSocket;
      webSocket.onopen = () => send({ type: "hello", token: secret, live: true });
      webSocket.onmessage = ({ data }) => {
        const message: ArenaMessage = JSON.parse(data);
        if (message.type === "welcome") pause = FIRST_PAUSE_MS;
        if (message.type === "start") send({ type: "ready", session: message.session });
        if (message.type === "finish") send({ type: "finished", session: message.session });
        over ||= message.type === "finish" || (message.type === "error" && FINAL_CODES.includes(message.code));
        dispatch({ type: "received", message, now: performance.now() });
      };
      webSocket.onclose = () => {
        dispatch({ type: "dropped" });
        if (!over) timer = window.setTimeout(connect, pause);
        pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
      };
    };
    connect();
    return () => {
      over = true;
      clearTimeout(timer);
      socket.current!.close();
    };
  }, [secret, send]);

  return {
    ...state,
    draft,
    setDraft,
    act(move): void {
      if (!state.turn) return;
      const action = draft.trim() ? { ...move, text: draft.trim() } : move;
      setDraft("");
      send({ type: "act", id: state.turn.id, action });
      dispatch({ type: "acted", action });
    },
    elicit(bid): void {
      send({ type: "elicit", bid });
      dispatch({ type: "asked", bid });
    },
  };
}
