import type { Profile, Uncertainty } from "@arena/domain";
import type { OpenDomain, ProfileContent } from "../format.ts";
import { placed, quote, refuse, type Warn } from "../messages.ts";
import { isAmbiguous, parseNumber, whyNoNumber } from "../numbers.ts";
import { childNamed, childrenNamed, keywordAttribute, type XmlElement } from "../xml.ts";
import { readEvaluators } from "./additive.ts";
import { readRules } from "./constraint.ts";
import { type GeniusDomain, readGeniusDomain } from "./domain.ts";
import { warnOfMisspeltElements } from "./misspelt-elements.ts";
import { readFormula } from "./nonlinear.ts";
import { readSource } from "./source.ts";

const DEFAULT_RANKING_SIZE = 10;

/** In an additive profile Genius also looks inside objectives, and what it finds there overrides what is above. */
function settingElement(parent: XmlElement, name: string): XmlElement | undefined {
  const nested = childrenNamed(parent, "objective").map((objective) => settingElement(objective, name));
  return nested.findLast(Boolean) ?? childNamed(parent, name);
}

/** The element's `value`. Genius silently uses `neutral` where the value is unusable; here that is a warning. */
function readValueElement(
  element: XmlElement | undefined,
  neutral: number,
  usable: (value: number) => boolean,
  warn: Warn,
): number {
  if (!element) return neutral;
  const text = element.attributes.get("value");
  if (text !== undefined && isAmbiguous(text)) refuse(element, `the ${element.name} ${whyNoNumber(text)}`);
  const value = parseNumber(text ?? "");
  if (value !== null && usable(value)) return value;
  const fault = text === undefined ? "has no value attribute" : `of ${value ?? quote(text)} cannot be used`;
  warn(placed(element, `the ${element.name} ${fault}, so it is read as ${neutral}, as in Genius`));
  return neutral;
}

function readReservationAndDiscount(
  root: XmlElement,
  additive: boolean,
  warn: Warn,
): Pick<Profile, "reservation" | "discount"> {
  const [reservationElement, discountElement] = ["reservation", "discount_factor"].map((name) => {
    const [direct, anywhere] = [childNamed(root, name), settingElement(root, name)];
    if (!additive && anywhere && !direct) {
      warn(placed(anywhere, `the ${name} is not directly under <utility_space>, so it is ignored, as in Genius`));
    }
    return additive ? anywhere : direct;
  });
  const reservation = readValueElement(reservationElement, 0, () => true, warn);
  if (reservation < 0 || reservation > 1) {
    warn(placed(reservationElement!, `the reservation value ${reservation} is not from 0 to 1; it is used as written`));
  }
  return { reservation, discount: readValueElement(discountElement, 1, (value) => value > 0 && value <= 1, warn) };
}

function readUncertainty(root: XmlElement, warn: Warn): Uncertainty {
  /** `unusable` is what Genius takes for a text that `parse` cannot read. */
  const setting = <T>(name: string, fallback: T, parse: (text: string) => T | undefined, unusable = fallback): T => {
    const element = childNamed(root, name);
    if (!element) return fallback;
    const text = element.attributes.get("value") ?? element.text.trim();
    if (isAmbiguous(text)) refuse(element, `<${name}> ${whyNoNumber(text)}`);
    const value = parse(text);
    if (value !== undefined) return value;
    warn(placed(element, `the <${name}> of ${quote(text)} cannot be used, so it is read as ${unusable}, as in Genius`));
    return unusable;
  };
  const flag = (name: string, fallback: boolean): boolean =>
    setting(name, fallback, (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined), false);
  const comparisons = setting("comparisons", DEFAULT_RANKING_SIZE, (text) => {
    const value = parseNumber(text);
    return value !== null && Number.isInteger(value) ? value : undefined;
  });
  const elicitationCost = setting("elicitation_cost", 0, (text) => parseNumber(text) ?? undefined);
  if (elicitationCost < 0) {
    refuse(childNamed(root, "elicitation_cost")!, `<elicitation_cost> must be 0 or more, not ${elicitationCost}`);
  }
  return {
    // Genius's ranking always holds the worst and the best bid.
    rankingSize: Math.max(comparisons, 2),
    fixedSeed: flag("fixed_seed", true),
    elicitationCost,
    revealUtility: flag("experimental", false),
  };
}

function readProfile(root: XmlElement, domain: GeniusDomain, warn: Warn): ProfileContent {
  warnOfMisspeltElements(root, warn);
  const type = keywordAttribute(root, "type");
  const reservationAndDiscount = readReservationAndDiscount(root, type !== "nonlinear" && type !== "constraint", warn);
  if (type === "nonlinear")
    return { profile: { kind: type, ...reservationAndDiscount, ...readFormula(root, domain, warn), cap: 1 } };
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
  return type === "uncertain" ? { profile, uncertainty: readUncertainty(root, warn) } : { profile };
}

/** A Genius domain has no dependable name of its own, so it is given one. */
export function openGeniusDomain(root: XmlElement, name: string, warn: Warn): OpenDomain<XmlElement> {
  warnOfMisspeltElements(root, warn);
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
