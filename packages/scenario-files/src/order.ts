/** Compares names as people sort them: profile2 comes before profile10. */
export function naturalOrder(): (a: string, b: string) => number {
  return new Intl.Collator("en", { numeric: true }).compare;
}
