// What the app calls the arena's rules and outcomes.

import type { Action, Deadline, Ending, ViolationKind } from "@arena/protocol-schema";
import { counted, duration } from "./format.ts";
import type { Tone } from "./ui/states.tsx";

export const PROTOCOLS: Readonly<Record<string, { title: string; rules: string }>> = {
  saop: {
    title: "Stacked Alternating Offers",
    rules:
      "In turn, each party accepts the last offer, makes another or leaves. An offer that all accept is the agreement.",
  },
  amop: {
    title: "Alternating Multiple Offers",
    rules: "Everybody offers, then everybody votes on each offer. An offer that all accept is the agreement.",
  },
  majority: {
    title: "Alternating Majority Consensus",
    rules:
      "Everybody offers, then votes on each offer. Unless all accept one, the offer with most votes stands at the deadline.",
  },
  mediator: {
    title: "Simple Mediator",
    rules:
      "A mediator offers and the parties vote. The last offer that it announces as accepted stands at the deadline.",
  },
  feedback: {
    title: "Mediator Feedback",
    rules:
      "Each party calls the mediator’s offer better, the same or worse. The last one that nobody called worse stands.",
  },
};

export const protocolTitle = (name: string): string => PROTOCOLS[name]?.title ?? name;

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
