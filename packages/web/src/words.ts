// What the app calls the arena's rules and outcomes.

import type { Action, Deadline, Ending, ViolationKind } from "@arena/protocol-schema";
import { counted, duration } from "./format.ts";
import type { Tone } from "./ui/states.tsx";

export const deadlineText = (deadline: Deadline): string =>
  "rounds" in deadline ? counted(deadline.rounds, "round") : duration(deadline.seconds);

export const ENDINGS: Record<Ending, { title: string; tone?: Tone }> = {
  agreement: { title: "Agreement", tone: "good" },
  deadline: { title: "No agreement by the deadline" },
  walkaway: { title: "A party left without agreement" },
  violation: { title: "Ended by a violation", tone: "bad" },
  aborted: { title: "Aborted by a fault of the host", tone: "warn" },
};

/** Each follows the offender's name. */
export const VIOLATIONS: Record<ViolationKind, string> = {
  crash: "crashed: its process ended during the session.",
  timeout: "did not answer within the turn limit.",
  disconnect: "was not connected when the session needed it.",
  malformed: "sent a message that the wire protocol does not allow.",
  "illegal-action": "acted out of turn, or in a way that the protocol did not allow at that turn.",
  "invalid-bid": "offered a bid that is not in the domain.",
  resource: "went past a limit on its resources.",
};

export function actionText(action: Action): string {
  if (action.type === "feedback") return action.value === "same" ? "says it is the same" : `says it is ${action.value}`;
  if (action.type === "announce") return action.accepted ? "announces it accepted" : "announces it rejected";
  return { offer: "offers", accept: "accepts", reject: "rejects", end: "leaves" }[action.type];
}
