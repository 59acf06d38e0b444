import type { Action } from "@arena/protocol-schema";

/** The longest text of one action, in Unicode code points. */
export const MAX_TEXT_LENGTH = 2000;

/** Why this text may not be sent; null when it may. */
export function textProblem(text: string): string | null {
  // A code point takes one or two UTF-16 units, so only a length in between needs counting.
  const tooLong =
    text.length > MAX_TEXT_LENGTH && (text.length > 2 * MAX_TEXT_LENGTH || [...text].length > MAX_TEXT_LENGTH);
  return tooLong ? `its text is longer than ${MAX_TEXT_LENGTH} characters` : null;
}

export function withoutText({ text: _, ...action }: Action): Action {
  return action;
}

/** The action as it is passed on and stored. Half of a surrogate pair, which UTF-8 cannot hold, becomes U+FFFD. */
export function withCleanText(action: Action): Action {
  return action.text ? { ...action, text: Buffer.from(action.text).toString() } : withoutText(action);
}
