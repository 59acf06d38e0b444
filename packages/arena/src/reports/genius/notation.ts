// How Genius writes numbers, dates, bids, actions and names in its logs.
import type { NamedBid } from "@arena/domain";
import type { Action, Deadline } from "@arena/protocol-schema";
import { builtInAgents } from "../../agents/catalogue.ts";
import { geniusClassOf, simpleName } from "../../plan/files/genius-classes.ts";
import type { Plan } from "../../plan/plan.ts";

/** As Java prints a double: 1.0, 0.25, 1.0E-4. */
export function javaDouble(value: number): string {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits, exponent] = (plain ? String(value) : value.toExponential()).split("e");
  return `${digits!.includes(".") ? digits : `${digits}.0`}${plain ? "" : `E${Number(exponent)}`}`;
}

/** As Java prints a date, in UTC: Mon Oct 14 09:51:49 UTC 2019. */
export function javaDate(milliseconds: number): string {
  const [weekday, day, month, year, time] = new Date(milliseconds).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} UTC ${year}`;
}

export function deadlineText(deadline: Deadline): string {
  return "rounds" in deadline ? `${deadline.rounds}rounds` : `${deadline.seconds}s`;
}

export function bidText(issues: readonly { name: string }[], bid: NamedBid): string {
  return `Bid[${issues.map(({ name }) => `${name}: ${bid[name]}`).join(", ")}]`;
}

/** `bid` is the text of the bid that is offered or answered. */
export function actionText(action: Action, bid: string): string {
  if (action.type === "announce") return `Voting Result: ${action.accepted ? "Accept" : "Reject"}`;
  if (action.type === "feedback") return `Feedback: ${action.value.toUpperCase()}`;
  if (action.type === "end") return "(EndNegotiation)";
  return `(${{ offer: "Offer", accept: "Accept", reject: "Reject" }[action.type]}  bid:${bid})`;
}

export interface GeniusName {
  readonly name: string;
  readonly classPath: string;
  readonly description: string;
}

/** By entrant. One that stands for a class of Genius goes by that class's name, and any other by its own. */
export function geniusNames({ entrants }: Plan): GeniusName[] {
  const builtIn = builtInAgents();
  return entrants.map(({ name, source, geniusClass }) => {
    const ours = source.kind === "built-in" ? builtIn.find((agent) => agent.name === source.name) : undefined;
    const bridged = source.kind === "framework" && source.framework === "genius" && simpleName(source.class) === name;
    const classPath = geniusClass ?? (bridged ? source.class : ours?.name === name ? geniusClassOf(name) : undefined);
    const description = ours?.description ?? name;
    return { name: classPath ? simpleName(classPath) : name, classPath: classPath ?? name, description };
  });
}
