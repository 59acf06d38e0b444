const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** `today` without the fields that `released` lacks, so that the two are equal when fields have only been added. */
export function withoutAdditions(today, released) {
  if (Array.isArray(today) && Array.isArray(released)) {
    return today.map((item, i) => withoutAdditions(item, released[i]));
  }
  if (!isRecord(today) || !isRecord(released)) return today;
  const shared = Object.keys(released).filter((key) => key in today);
  return Object.fromEntries(shared.map((key) => [key, withoutAdditions(today[key], released[key])]));
}

/** The released facts that no longer hold. "X requires a,b" still holds when X requires less. */
export function lostFacts(released: string[], today: string[]) {
  const known = new Set(today);
  return released.filter((fact) => {
    if (known.has(fact)) return false;
    const [subject, names] = fact.split(" requires ");
    if (names === undefined) return true;
    const start = `${subject} requires `;
    const allowed = new Set(["", ...names.split(",")]);
    const requirements = today.filter((each) => each.startsWith(start)).map((each) => each.slice(start.length));
    return !requirements.some((list) => list.split(",").every((name) => allowed.has(name)));
  });
}
