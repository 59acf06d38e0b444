import { InputError } from "@arena/text/errors";

/** The frameworks whose agents run through a bridge, each with its title. */
export const FRAMEWORKS = { genius: "Genius", geniusweb: "GeniusWeb", negmas: "NegMAS" } as const;
export type Framework = keyof typeof FRAMEWORKS;
export const FRAMEWORK_NAMES = Object.keys(FRAMEWORKS) as Framework[];

/** Identifiers joined by dots. A bridge can never take one for an option or a path. */
export const CLASS_NAME = /^[\p{L}_$][\p{L}\p{N}_$-]*(?:\.[\p{L}\p{N}_$-]+)*$/u;

function isFramework(name: unknown): name is Framework {
  return FRAMEWORK_NAMES.includes(name as Framework);
}

/** The name without its package, module or outer class. */
export function shortName(className: string): string {
  return className.split(/[.$]/).findLast(Boolean) ?? className;
}

/** Splits a name such as `genius:agents.SimpleAgent`. Null when it does not start with a framework. */
export function parseFrameworkName(target: string): { framework: Framework; class: string } | null {
  const [prefix, ...rest] = target.split(":");
  const framework = prefix!.toLowerCase();
  if (!isFramework(framework) || rest.length === 0) return null;
  const className = rest.join(":").trim();
  if (CLASS_NAME.test(className) && className.length <= 200) return { framework, class: className };
  throw new InputError(
    `agent "${target}": write ${framework}:CLASS, or with parameters ${framework}:CLASS:e=0.3; "arena agents" lists the classes`,
  );
}
