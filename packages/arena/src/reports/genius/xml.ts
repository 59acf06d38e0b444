import { xmlText } from "@arena/text/markup";
import { entry, Mean } from "../tallies.ts";
import { type Turn, turnsOf } from "../turns.ts";
import type { RunSessions } from "../without.ts";
import { exceptionOf, type LoggedSession, labelOf, loggedSessions, turnText } from "./logged-session.ts";
import { bidText, deadlineText, geniusNames, javaDate, javaDouble } from "./notation.ts";

const DECLARATION = '<?xml version="1.0" ?>';

/** Numbers are written as doubles. An attribute without a value is left out. */
function startTag(name: string, attributes: Record<string, string | number | undefined>): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return "";
    return ` ${key}="${typeof value === "number" ? javaDouble(value) : xmlText(value)}"`;
  });
  return `\n<${name}${pairs.join("")}>`;
}

function outcomeElement(session: LoggedSession): string {
  const { spec, result, timing, seats } = session;
  const { scenario } = spec;
  let offers = 0;
  let last: Turn | undefined;
  for (last of turnsOf(session.spec, session.trace())) offers += Number(last.action.type === "offer");

  const start = startTag("NegotiationOutcome", {
    exception: exceptionOf(session),
    currentTime: javaDate(timing.startedAt + timing.seconds * 1000),
    timeOfAgreement: result.agreement ? result.time : undefined,
    lastAction: last ? turnText(session, last) : "null",
    domain: scenario.file ?? scenario.name,
    bids: String(offers),
    runtime: timing.seconds,
    finalOutcome: result.agreement ? bidText(scenario.domain.issues, result.agreement) : "-",
    startingAgent: seats[0]!.id,
    deadline: deadlineText(spec.rules.deadline),
  });
  const parties = result.parties.map((party) => {
    const { file, profile } = spec.seats[party.seat]!.profile!;
    const tag = startTag("resultsOfAgent", {
      agent: labelOf(session, party),
      agentDesc: seats[party.seat]!.description,
      utilspace: file && file !== scenario.file ? file : party.profile,
      agentClass: seats[party.seat]!.classPath,
      userUtility: party.score,
      finalUtility: party.utility,
      discountedUtility: party.discounted,
      discount: profile.discount,
      totalUserBother: party.bother,
    });
    return `${tag}\n</resultsOfAgent>`;
  });
  return `${start}${parties.join("")}\n</NegotiationOutcome>`;
}

export function sessionXml(session: LoggedSession): string {
  return `${DECLARATION}<Session>${outcomeElement(session)}</Session>\n`;
}

/** A tournament's log.xml. */
export function* logXml(run: RunSessions): Generator<string> {
  yield `${DECLARATION}<Tournament>`;
  for (const session of loggedSessions(run)) yield outcomeElement(session);
  yield "</Tournament>\n";
}

class Totals {
  readonly utility = new Mean();
  readonly discounted = new Mean();
  readonly nash = new Mean();
  readonly pareto = new Mean();
  readonly welfare = new Mean();
}

function statisticsElement(agentname: string, { utility, discounted, nash, pareto, welfare }: Totals): string {
  const mean = ({ value }: Mean): string => (value === null ? "NaN" : javaDouble(value));
  const fields = Object.entries({
    agentname: xmlText(agentname),
    totalUndiscountedUtility: javaDouble(utility.sum),
    totalDiscountedUtility: javaDouble(discounted.sum),
    numberOfSessions: utility.count,
    totalNashDist: javaDouble(nash.sum),
    totalWelfare: javaDouble(welfare.sum),
    totalParetoDistance: javaDouble(pareto.sum),
    meanDiscounted: mean(discounted),
    meanNashDistance: mean(nash),
    meanParetoDistance: mean(pareto),
    meanUndiscounted: mean(utility),
    meanWelfare: mean(welfare),
  }).map(([name, text]) => `        <${name}>${text}</${name}>\n`);
  return `    <statistics>\n${fields.join("")}    </statistics>\n`;
}

/** A tournament's logStats.xml, with the agents in the order of their first session. */
export function* logStatsXml(run: RunSessions): Generator<string> {
  const classes = new Map(geniusNames(run.plan).map(({ classPath }, i) => [run.plan.entrants[i]!.name, classPath]));
  const agents = new Map<string, Totals>();
  for (const { ending, parties, measures } of run.results()) {
    for (const { agent, utility, discounted } of ending === "aborted" ? [] : parties) {
      const totals = entry(agents, agent, () => new Totals());
      totals.utility.add(utility);
      totals.discounted.add(discounted);
      totals.nash.add(measures.nashDistance);
      totals.pareto.add(measures.paretoDistance);
      totals.welfare.add(measures.welfare);
    }
  }
  yield '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<agentsStatistics>\n';
  for (const [agent, totals] of agents) yield statisticsElement(classes.get(agent)!, totals);
  yield "</agentsStatistics>\n";
}
