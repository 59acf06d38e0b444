import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { keptPaths } from "./left-out.ts";
import { receivedFiles } from "./zip.ts";

/** The names that are read from a zip whose members have these bytes for names, with no mark for their encoding. */
function namesIn(...names: Buffer[]): string[] {
  const placeholders = names.map(({ length }, i) => "QRSTUVW"[i]!.repeat(length));
  const zip = Buffer.from(zipSync(Object.fromEntries(placeholders.map((name) => [name, new Uint8Array()]))));
  const text = placeholders.reduce(
    (all, each, i) => all.replaceAll(each, names[i]!.toString("latin1")),
    zip.toString("latin1"),
  );
  const base64 = Buffer.from(text, "latin1").toString("base64");
  return receivedFiles([{ name: "a.zip", base64 }], 1, keptPaths).map(({ name }) => name);
}

test.each([
  ["Linux", Buffer.from("Müller.py")],
  ["macOS", Buffer.from("Müller.py".normalize("NFD"))],
  ["Windows", Buffer.from("M\x81ller.py", "latin1")],
])("a name is read as %s writes it", (_, name) => expect(namesIn(name)).toEqual(["Müller.py"]));

test("what systems put into a folder, or beside it, is left out", () => {
  const names = ["ours/main.py", "ours/main.py:Zone.Identifier", "ours/Icon\r", "ours/desktop.ini", "Thumbs.db"];
  expect(namesIn(...names.map((name) => Buffer.from(name)))).toEqual(["main.py"]);
});
