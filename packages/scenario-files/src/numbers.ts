import { LIMITS } from "./limits.ts";
import { quote } from "./messages.ts";

/** Java, which Genius is written in, also takes a trailing d or f. */
const NUMBER = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)[df]?$/i;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** A number as people type it, a decimal comma included; null when the text is none, is ambiguous or is too large. */
export function parseNumber(text: string): number | null {
  const plain = text.trim().replace("\u2212", "-");
  const digits = NUMBER.exec(plain)?.[1];
  if (digits === undefined || isAmbiguous(plain)) return null;
  const value = Number(digits.replace(",", "."));
  return Math.abs(value) <= LIMITS.magnitude ? value + 0 : null;
}

export function isAmbiguous(text: string): boolean {
  return THOUSANDS_OR_DECIMALS.test(text.trim());
}

/** Why `parseNumber` gave null, to follow the name of what was read. */
export function whyNoNumber(text: string): string {
  const plain = text.trim();
  if (isAmbiguous(plain)) {
    return `is ${quote(text)}, which can be read in two ways; write ${plain.replace(",", "")} or ${plain.replace(",", ".")}`;
  }
  const range = NUMBER.test(plain) ? " from -1e15 to 1e15" : "";
  return `must be a number${range}, not ${quote(text)}`;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** Unlike `Math.max(...numbers)`, these take a list of any length. */
export function highest(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.max(a, b), -Infinity);
}

export function lowest(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => Math.min(a, b), Infinity);
}
