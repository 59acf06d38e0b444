import type { Issue } from "@arena/domain";
import { checkIssues, firstRepeat } from "../issues.ts";
import { placed, quote, refuse, type Warn } from "../messages.ts";
import {
  childNamed,
  childrenNamed,
  keywordAttribute,
  numberAttribute,
  requiredAttribute,
  requiredChild,
  type XmlElement,
} from "../xml.ts";

/** Genius's profiles refer to an issue by its `index` attribute alone, so each issue's is kept. */
export interface GeniusDomain {
  readonly issues: readonly Issue[];
  readonly indexes: readonly number[];
}

/** The elements of this name, directly under `parent` or in its objectives, which only group them. */
export function inObjectives(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.flatMap((child) => {
    if (child.name === name) return [child];
    return child.name === "objective" ? inObjectives(child, name) : [];
  });
}

/** Genius puts an integer issue's bounds on the issue and a real one's on a `range`. Either place says the same. */
export function boundsHolder(issue: XmlElement): XmlElement {
  return issue.attributes.has("lowerbound") ? issue : (childNamed(issue, "range") ?? issue);
}

/** The position in the domain of the issue that the element's `index` names. */
export function issuePosition({ indexes }: GeniusDomain, element: XmlElement): number {
  const index = numberAttribute(element, "index");
  const position = indexes.indexOf(index);
  if (position >= 0) return position;
  return refuse(element, `the domain has no issue with index ${index}; check that this profile belongs to it`);
}

/** Genius tells issues apart by index, so a name may be missing or repeated. Here each gets one of its own. */
function issueNames(elements: readonly XmlElement[], warn: Warn): string[] {
  const taken = new Set(elements.map((element) => element.attributes.get("name")));
  const seen = new Set<string>();
  return elements.map((element, position) => {
    const given = element.attributes.get("name");
    if (given !== undefined && !seen.has(given)) {
      seen.add(given);
      return given;
    }
    let number = position + 1;
    while (taken.has(`${given ?? "issue"}-${number}`)) number++;
    const name = `${given ?? "issue"}-${number}`;
    taken.add(name);
    const fault = given === undefined ? "this issue has no name" : `two issues are named ${quote(given)}`;
    warn(placed(element, `${fault}, so this one is called ${quote(name)}`));
    return name;
  });
}

function readIssue(element: XmlElement, name: string, warn: Warn): Issue {
  const items = childrenNamed(element, "item");
  const implied =
    items.length > 0 ? undefined : (keywordAttribute(element, "vtype") ?? keywordAttribute(element, "etype"));
  const kind = keywordAttribute(element, "type") ?? implied ?? "discrete";
  if (kind !== "integer" && kind !== "real") {
    if (kind !== "discrete") {
      const fault = `issue ${quote(name)} has the type ${quote(kind)}`;
      if (items.length === 0) refuse(element, `${fault}; use discrete, integer or real`);
      warn(placed(element, `${fault}, so it is read as discrete, as in Genius`));
    }
    return { name, kind: "discrete", values: items.map((item) => requiredAttribute(item, "value")) };
  }
  const bounds = boundsHolder(element);
  return { name, kind, min: numberAttribute(bounds, "lowerbound"), max: numberAttribute(bounds, "upperbound") };
}

export function readGeniusDomain(root: XmlElement, warn: Warn): GeniusDomain {
  const space = requiredChild(root, "utility_space");
  const elements = inObjectives(space, "issue");
  const names = issueNames(elements, warn);
  const issues = elements.map((element, i) => readIssue(element, names[i]!, warn));
  checkIssues(
    issues,
    (issue, value) =>
      value === undefined ? (elements[issue] ?? space) : childrenNamed(elements[issue]!, "item")[value]!,
    warn,
  );
  const indexes = elements.map((element) => numberAttribute(element, "index"));
  const repeat = firstRepeat(indexes);
  if (repeat >= 0) refuse(elements[repeat]!, `two issues have the index ${indexes[repeat]}; give each its own`);
  return { issues, indexes };
}
