import type { ReactNode } from "react";

/** Control characters but tab and newline, and the marks that reorder text. */
const UNSEEN = /[^\P{Cc}\t\n]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const spelt = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** What a party said, with its control characters spelt out as the terminal and the exports spell them. */
export function Message({ text }: { readonly text: string }): ReactNode {
  return (
    <p className="message" dir="auto">
      {text.replaceAll("\r\n", "\n").replace(UNSEEN, spelt)}
    </p>
  );
}
