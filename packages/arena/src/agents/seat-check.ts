import type { Scenario, ScenarioProfile } from "@arena/domain";
import type { Hello, ParameterSpec, Params, Role } from "@arena/protocol-schema";

/** Why a value does not fit the declared parameters, to follow their owner's name in a sentence; null when it does. */
export function parameterProblem(
  name: string,
  value: Params[string],
  declared: readonly ParameterSpec[],
): string | null {
  const spec = declared.find((each) => each.name === name);
  if (!spec) {
    const known = declared.length > 0 ? `it has ${declared.map((each) => each.name).join(", ")}` : "it has none";
    return `has no parameter "${name}"; ${known}`;
  }
  const [min, max, usual] = [spec.min ?? null, spec.max ?? null, spec.default ?? null];
  const wanted = usual !== null ? typeof usual : min !== null || max !== null ? "number" : "string";
  if (wanted === "boolean" && typeof value !== wanted) return `takes true or false for "${name}", not "${value}"`;
  if (wanted !== "number") return null;
  if (typeof value === "number" && value >= (min ?? value) && value <= (max ?? value)) return null;
  const range = `${min === null ? "" : ` from ${min}`}${max === null ? "" : ` up to ${max}`}`;
  return `takes a number${range} for "${name}", not ${JSON.stringify(value)}`;
}

/** Why an agent that said this `hello` cannot take such a seat, to follow its name in a sentence; null when it can. */
export function seatProblem(hello: Hello, protocol: string, role: Role, params: Params): string | null {
  if (hello.role && hello.role !== role) {
    return hello.role === "mediator"
      ? "is a mediator; give it with --mediator, not --agent"
      : 'is no mediator; "arena agents" lists those that are';
  }
  if (hello.protocols && !hello.protocols.includes(protocol)) {
    return `does not play the protocol ${protocol}; it plays ${hello.protocols.join(", ") || "none"}`;
  }
  const { parameters } = hello;
  if (!parameters) return null;
  const problems = Object.entries(params).map(([name, value]) => parameterProblem(name, value, parameters));
  return problems.find((problem) => problem !== null) ?? null;
}

/** What a session would ask of an agent. */
interface SessionDemands {
  readonly scenario: Scenario;
  /** The profiles that it may be given: none for a mediator. */
  readonly profiles: readonly ScenarioProfile[];
  readonly parties: number;
}

/** Why an agent that said this `hello` cannot play such a session, to follow its name in a sentence; null when it can. */
export function scenarioProblem(hello: Hello, { scenario, profiles, parties }: SessionDemands): string | null {
  const takes = (kinds: readonly string[]): string => `it takes ${kinds.join(", ") || "none"}`;
  if (parties > (hello.maxParties ?? parties)) return `plays with at most ${hello.maxParties} parties, not ${parties}`;
  for (const { name, kind } of scenario.domain.issues) {
    if (hello.issues?.includes(kind) !== false) continue;
    return `does not take ${kind} issues, such as "${name}" in scenario ${scenario.name}; ${takes(hello.issues)}`;
  }
  for (const { name, profile, uncertainty } of profiles) {
    const kind = uncertainty ? "uncertain" : profile.kind;
    if (hello.profiles?.includes(kind) !== false) continue;
    return `does not take ${kind} profiles, such as ${name} in scenario ${scenario.name}; ${takes(hello.profiles)}`;
  }
  const uncertain = profiles.find(({ uncertainty }) => uncertainty);
  for (const { name, kind } of scenario.domain.issues) {
    if (!uncertain || hello.uncertainIssues?.includes(kind) !== false) continue;
    return `does not take ${kind} issues with an uncertain profile, such as "${name}" with ${uncertain.name} in scenario ${scenario.name}; ${takes(hello.uncertainIssues)}`;
  }
  return null;
}
