/** An unused id made from the name, safe in a path and in an agent's setting. */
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
