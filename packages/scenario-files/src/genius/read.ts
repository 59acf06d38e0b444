import type { Profile, Uncertainty } from "@arena/domain";
import type { OpenDomain, ProfileContent } from "../format.ts";
import { placed, quote, refuse, type Warn } from "../messages.ts";
import { isAmbiguous, parseNumber, whyNoNumber } from "../numbers.ts";
import { childNamed, keywordAttribute, type XmlElement } from "../xml.ts";
import { readEvaluators } from "./additive.ts";
import { readRules } from "./constraint.ts";
import { type GeniusDomain, inObjectives, readGeniusDomain } from "./domain.ts";
import { readFormula } from "./nonlinear.ts";
import { readSource } from "./source.ts";

const DEFAULT_RANKING_SIZE = 10;

/**
 * The `value` of a child element. Genius silently uses `neutral` where the value is unusable; here that is a warning.
 */
function readValueElement(
  root: XmlElement,
  name: string,
  neutral: number,
  usable: (value: number) => boolean,
  warn: Warn,
): number {
  const element = childNamed(root, name) ?? inObjectives(root, name)[0];
  if (!element) return neutral;
  const text = element.attributes.get("value");
  if (text !== undefined && isAmbiguous(text)) refuse(element, `the ${name} ${whyNoNumber(text)}`);
  const value = parseNumber(text ?? "");
  if (value === neutral) return neutral;
  let fault: string;
  if (!root.children.includes(element)) fault = "is not directly under <utility_space>";
  else if (text === undefined) fault = "has no value attribute";
  else if (value === null || !usable(value)) fault = `of ${value ?? quote(text)} cannot be used`;
  else return value;
  warn(placed(element, `the ${name} ${fault}, so it is read as ${neutral}, as in Genius`));
  return neutral;
}

function readReservationAndDiscount(root: XmlElement, warn: Warn): Pick<Profile, "reservation" | "discount"> {
  const reservation = readValueElement(root, "reservation", 0, () => true, warn);
  if (reservation < 0 || reservation > 1) {
    const message = `the reservation value ${reservation} is not from 0 to 1; it is used as written`;
    warn(placed(childNamed(root, "reservation")!, message));
  }
  return {
    reservation,
    discount: readValueElement(root, "discount_factor", 1, (value) => value > 0 && value <= 1, warn),
  };
}

function readUncertainty(root: XmlElement): Uncertainty {
  const setting = <T>(name: string, fallback: T, expected: string, parse: (text: string) => T | undefined): T => {
    const element = childNamed(root, name);
    if (!element) return fallback;
    const text = element.attributes.get("value") ?? element.text.trim();
    return parse(text) ?? refuse(element, `<${name}> must be ${expected}, not ${quote(text)}`);
  };
  const flag = (name: string, fallback: boolean): boolean =>
    setting(name, fallback, "true or false", (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined));
  const numberIf =
    (test: (value: number) => boolean) =>
    (text: string): number | undefined => {
      const value = parseNumber(text);
      return value !== null && test(value) ? value : undefined;
    };
  const size = numberIf((value) => Number.isInteger(value) && value >= 2);
  return {
    rankingSize: setting("comparisons", DEFAULT_RANKING_SIZE, "a whole number of at least 2", size),
    fixedSeed: flag("fixed_seed", true),
    elicitationCost: setting(
      "elicitation_cost",
      0,
      "a number of 0 or more",
      numberIf((value) => value >= 0),
    ),
    revealUtility: flag("experimental", false),
  };
}

function readProfile(root: XmlElement, domain: GeniusDomain, warn: Warn): ProfileContent {
  const type = keywordAttribute(root, "type");
  const reservationAndDiscount = readReservationAndDiscount(root, warn);
  if (type === "nonlinear")
    return { profile: { kind: type, ...reservationAndDiscount, ...readFormula(root, domain), cap: 1 } };
  if (type === "constraint")
    return { profile: { kind: type, ...reservationAndDiscount, ...readRules(root, domain, warn) } };
  if (type && !["uncertain", "linear", "additive"].includes(type)) {
    warn(
      placed(
        root,
        `the type ${quote(type)} is not uncertain, nonlinear or constraint, so the profile is read as additive`,
      ),
    );
  }
  const evaluators = readEvaluators(root, domain, warn);
  const profile: Profile = { kind: "additive", ...reservationAndDiscount, evaluators, offset: 0, cap: 1 };
  return type === "uncertain" ? { profile, uncertainty: readUncertainty(root) } : { profile };
}

/** A Genius domain has no dependable name of its own, so it is given one. */
export function openGeniusDomain(root: XmlElement, name: string, warn: Warn): OpenDomain<XmlElement> {
  const domain = readGeniusDomain(root, warn);
  return {
    domain: { name, issues: domain.issues },
    readProfile(document, warnOfProfile) {
      const content = readProfile(document, domain, warnOfProfile);
      const source = readSource(document, domain, content.profile.kind === "additive");
      return source ? { ...content, source } : content;
    },
  };
}
