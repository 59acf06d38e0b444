const MAX_CHARACTERS = 40;

/** The name's words in lower case, in any script. Latin letters lose their accents, so that the id is easy to type. */
function wordsOf(name: string): string[] {
  const plain = name
    .normalize("NFKD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .toLowerCase()
    .normalize("NFC");
  // A name without letters or digits, such as an emoji, goes by its code points.
  return (
    plain.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? Array.from(name, (each) => each.codePointAt(0)!.toString(16))
  );
}

/** An unused id made from the name, safe in a path and in an agent's setting. */
export function idFor(name: string, taken: (id: string) => boolean, suffix = ""): string {
  const stem = Array.from(wordsOf(name).join("-")).slice(0, MAX_CHARACTERS).join("") || "item";
  let id = stem + suffix;
  for (let n = 2; taken(id); n++) id = `${stem}-${n}${suffix}`;
  return id;
}
