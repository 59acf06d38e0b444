import { type Bid, type NamedBid, nameBid, utilityOf } from "@arena/domain";
import type { Action, ActionEvent } from "@arena/protocol-schema";
import { harmlessLine, table } from "@arena/text/terminal";
import { counted, figure } from "@arena/text/wording";
import type { SessionResult } from "../session/result.ts";
import { partiesOf, type SessionSpec } from "../session/spec.ts";
import { describeSessionBoa } from "./boa.ts";

function describeBid(bid: NamedBid): string {
  return Object.entries(bid)
    .map(([issue, value]) => `${issue}: ${value}`)
    .join(", ");
}

function verbOf(action: Action): string {
  if (action.type === "feedback") return `says ${action.value}`;
  if (action.type === "announce") return action.accepted ? "upholds" : "drops";
  return { offer: "offers", accept: "accepts", reject: "rejects", end: "walks away" }[action.type];
}

/** A session in words, a line at a time, so that it can be printed while it is played. */
export function transcriptOf(spec: SessionSpec): {
  heading: string;
  line(event: ActionEvent, bid: Bid | null): string;
} {
  const { scenario, seats, rules } = spec;
  const parties = partiesOf(spec);
  const names = seats.map(({ agent }, seat) => harmlessLine(`${seat} ${agent}`));
  const width = Math.max(5, ...names.map(({ length }) => length));
  const row = (round: string, time: string, party: string, verb: string, utilities: string, bid: string): string =>
    [round.padStart(5), time.padStart(5), party.padEnd(width), verb.padEnd(11), utilities.padEnd(9), bid]
      .join("  ")
      .trimEnd();
  const limit =
    "rounds" in rules.deadline ? counted(rules.deadline.rounds, "round") : `${rules.deadline.seconds} seconds`;
  const seating = seats.map(({ agent, profile }) => `${agent} as ${profile?.name ?? "the mediator"}`).join(", ");
  const titles = row("round", "time", "party", "action", "utilities".padEnd(parties.length * 6 - 1), "bid");
  return {
    heading: `${harmlessLine(`${scenario.name} under ${rules.protocol}, ${limit}: ${seating}`)}\n\n${titles}`,
    line({ seat, round, time, action }, bid) {
      const utilities = bid ? parties.map(({ profile }) => figure(utilityOf(profile.profile, bid))).join(" ") : "";
      const named = bid ? harmlessLine(describeBid(nameBid(scenario.domain, bid))) : "";
      const line = row(String(round), figure(time), names[seat]!, verbOf(action), utilities, named);
      // Every line of a message is marked, so that it cannot pass for a turn.
      const said = action.text?.split(/\r?\n/).map((each) => `${" ".repeat(14)}> ${harmlessLine(each)}`) ?? [];
      return [line, ...said].join("\n");
    },
  };
}

function describeEnding({ ending, agreement, violation, parties, mediator, fault, rounds }: SessionResult): string {
  const when = rounds === 0 ? "before the first turn" : `in round ${rounds}`;
  if (agreement) return harmlessLine(`Agreement ${when}: ${describeBid(agreement)}`);
  if (violation) {
    const agent = parties.find(({ seat }) => seat === violation.seat)?.agent ?? mediator;
    const message = violation.message.replaceAll("\n", "\n    ");
    return `${harmlessLine(`Violation (${violation.kind}) by ${agent} in seat ${violation.seat}, ${when}`)}: ${message}`;
  }
  if (ending === "aborted") return `Aborted through a fault of the host: ${fault}`;
  return ending === "walkaway" ? `No agreement: a party walked away ${when}.` : "No agreement by the deadline.";
}

/** How the session ended, and what each party got. */
export function describeResult(result: SessionResult): string {
  const { parties, measures, timeLimitReached } = result;
  if (result.ending === "aborted") return describeEnding(result);
  const uncertain = parties.some(({ perceived, discounted, bother }) => perceived !== discounted || bother > 0);
  const byAdvantage = parties.some(({ score, discounted, bother }) => score !== discounted - bother);
  const figures = [
    "utility",
    "discounted",
    ...(uncertain ? (["perceived", "bother"] as const) : []),
    ...(byAdvantage ? (["advantage"] as const) : []),
    ...(parties[0]?.accuracy === undefined ? [] : (["accuracy"] as const)),
    "score",
  ] as const;
  const scores = table(
    [
      { title: "seat", align: "right", cell: (party) => party.seat },
      { title: "agent", cell: (party) => party.agent },
      { title: "profile", cell: (party) => party.profile },
      ...figures.map((title) => ({
        title,
        align: "right" as const,
        cell: (party: (typeof parties)[number]) => figure(party[title]),
      })),
    ],
    parties,
  );
  const nash =
    measures.nashDistance === null
      ? `; ${measures.exact ? "there is no Nash point" : "no Nash point was found"}`
      : `, to the Nash point ${figure(measures.nashDistance)}`;
  const distances = `Distance to the Pareto frontier ${figure(measures.paretoDistance)}${nash}`;
  const caveat = measures.exact ? "" : " (exact: false)";
  const quality = `${distances}${caveat}. Welfare ${figure(measures.welfare)}.`;
  const ending = describeEnding(result) + (timeLimitReached ? " The time limit cut the session short." : "");
  return [ending, scores, quality, describeSessionBoa(result)].filter(Boolean).join("\n\n");
}
