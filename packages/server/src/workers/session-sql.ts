import type { Plan } from "@arena/core/plan/plan";
import type { SessionQuery } from "../contract/types.ts";
import { Refusal } from "../refusal.ts";
import { namesAreMasked, seesAllSessions, type Viewer } from "../runs/viewer.ts";
import { hasUncertainty } from "../runs/views.ts";

const PARTIES = "json_each(result, '$.parties')";
const OWN = "(SELECT value FROM json_each(?1, '$.own'))";
const given = (name: string): string => `(?1 ->> '${name}')`;
const played = (figure: string): string => `iif(ending = 'aborted', NULL, ${figure})`;

/** The sort order would reveal a hidden figure, so a competitor may sort only by figures that it can see. */
function sortKey({ sort = "index", agent }: SessionQuery, own: Viewer["own"] | null, plan: Plan): string {
  if (sort === "index") return "session";
  if (sort === "ending") return "ending";
  if (sort === "scenario" || sort === "rounds" || sort === "time") return `result ->> '${sort}'`;
  if (own && (sort !== "score" || hasUncertainty(plan) || (agent !== undefined && !own.includes(agent)))) {
    throw new Refusal(403, `sessions can be sorted by that ${sort} once the run is published`);
  }
  if (sort !== "score") return played(`result ->> '$.measures.${sort}'`);
  const whose = agent !== undefined ? `= ${given("agent")}` : own ? `IN ${OWN}` : "NOT NULL";
  return played(`(SELECT p.value ->> 'score' FROM ${PARTIES} p WHERE p.value ->> 'agent' ${whose})`);
}

/** The clauses for a page of sessions. What the caller wrote reaches them only in `values`, to be bound as ?1. */
export function sessionSql(
  query: SessionQuery,
  viewer: Viewer,
  plan: Plan,
): { where: string; order: string; values: string } {
  const { agent, opponent, scenario, ending, order = "asc" } = query;
  const own = seesAllSessions(viewer) ? null : viewer.own;
  const masked = namesAreMasked(
    viewer,
    plan.stages.map(({ rules }) => rules),
  );
  if (masked && [agent, opponent].some((name) => name !== undefined && !viewer.own.includes(name))) {
    throw new Refusal(403, "this run does not show opponents' names, so sessions cannot be chosen by them");
  }
  const seated = (test: string): string =>
    `(result ->> 'mediator' ${test} OR EXISTS (SELECT 1 FROM ${PARTIES} p WHERE p.value ->> 'agent' ${test}))`;
  const twice = `(SELECT count(*) FROM ${PARTIES} p WHERE p.value ->> 'agent' = ${given("agent")}) > 1`;
  const conditions = [
    "?1 NOT NULL",
    ending !== undefined && `ending = ${given("ending")}`,
    scenario !== undefined && `result ->> 'scenario' = ${given("scenario")}`,
    agent !== undefined && seated(`= ${given("agent")}`),
    opponent !== undefined && (opponent === agent ? twice : seated(`= ${given("opponent")}`)),
    own && seated(`IN ${OWN}`),
  ];
  const key = sortKey(query, own, plan);
  return {
    where: conditions.filter(Boolean).join(" AND "),
    order: key === "session" ? `session ${order}` : `${key} ${order} NULLS LAST, session`,
    values: JSON.stringify({ agent, opponent, scenario, ending, own }),
  };
}
