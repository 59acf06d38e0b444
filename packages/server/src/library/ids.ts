/** An id that recalls the name, is safe in a path and in an agent's setting, and is not taken. */
export function idFor(name: string, taken: (id: string) => boolean, suffix = ""): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const stem = words?.join("-").slice(0, 40) ?? "item";
  let id = stem + suffix;
  for (let n = 2; taken(id); n++) id = `${stem}-${n}${suffix}`;
  return id;
}
