// What the app calls the arena's rules and outcomes.

import type { Action, Deadline, Ending, ViolationKind } from "@arena/protocol-schema";
import type { Run } from "@arena/server/contract/types";
import { counted, duration, whole } from "./format.ts";
import type { Tone } from "./ui/states.tsx";

const deadlineText = (deadline: Deadline): string =>
  "rounds" in deadline ? counted(deadline.rounds, "round") : duration(deadline.seconds);

/** The deadline, and what qualifies it. A session has its drawn deadline, and a run only the range. */
export function deadlineTexts(
  { deadline, roundRange, timeLimit }: Run["rules"][number],
  of: "session" | "run",
): string[] {
  const range = roundRange?.map(whole).join(" to ");
  const drawn = of === "run" ? `${range} rounds` : `${deadlineText(deadline)}, drawn from ${range}`;
  return [
    range ? drawn : deadlineText(deadline),
    ...(timeLimit ? [`hidden time limit of ${duration(timeLimit)}`] : []),
  ];
}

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
