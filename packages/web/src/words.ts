// What the app calls the arena's rules and outcomes.

import type { Action, Deadline, Ending, ViolationKind } from "@arena/protocol-schema";
import type { Run } from "@arena/server/contract/types";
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

export const PERSISTENCE = {
  off: "Off",
  custom: "Custom: what an agent saves",
  standard: "Standard: its past sessions",
};
export const PENALTIES = {
  reservation: "Its no-deal payoff",
  zero: "At most zero",
  genius: "Reservation value for all",
};
export const NO_DEAL = { reservation: "The reservation value", zero: "Zero" };

export function ruleFacts(rules: Run["rules"][number]): [label: string, value: string][] {
  return [
    ["Protocol", protocolTitle(rules.protocol)],
    ["Deadline", deadlineText(rules.deadline)],
    ["Turn limit", duration(rules.turnLimit)],
    ["Persistence", PERSISTENCE[rules.persistence]],
    ["An offender gets", PENALTIES[rules.penalty]],
    ["No agreement gives", NO_DEAL[rules.noDeal]],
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
