import { describe, expect, test } from "vitest";
import { read } from "../../../test/support/scenario-reading.ts";
import { samples } from "../../../test/support/scenario-samples.ts";
import { LIMITS } from "./limits.ts";
import { decodeText } from "./text.ts";

const utf16 = (text) => Buffer.from(text, "utf16le");
const isXml = (text) => text.startsWith("<");
const isJson = (text) => text.startsWith("{");

const ways = {
  "as it is": (text) => text,
  "UTF-8 with a mark": (text) => `\ufeff${text}`,
  "UTF-16LE with a mark": (text) => utf16(`\ufeff${text}`),
  "UTF-16LE without a mark": utf16,
  "UTF-16BE with a mark": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16BE without a mark": (text) => utf16(text).swap16(),
  "UTF-32": (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "Ctrl-Z at the end": (text) => `${text}\x1a`,
  comments(text) {
    if (isXml(text)) return `<!-- a -->\n<?xml version="1.0"?>\n${text.replaceAll("\n", "<!-- <issue> -->\n")}`;
    return isJson(text) ? `/* a */${text.replaceAll("\n", " // b\n")}` : `# a\n---\n${text.replaceAll("\n", " # b\n")}`;
  },
  "decimal commas"(text) {
    if (isXml(text)) return text.replace(/(\d)\.(\d)/g, "$1,$2");
    return text.replace(/(?<=: |- )(-?\d)\.(\d)/g, "$1,$2");
  },
  "capitals in tags": (text) =>
    isXml(text)
      ? text.replace(/<\/?\w+|\w+=|"(discrete|integer|linear)"/g, (word) => word.toUpperCase())
      : text.replace(/\b(issues\w*|values|type|weights?|profiles|Linear\w+|TableFun|integer)\b/g, (word) =>
          word.toUpperCase(),
        ),
};

describe.each(Object.entries(samples))("%s files", (_, files) => {
  test.each(Object.entries(ways))("load the same when saved with %s", (_, save) => {
    const saved = Object.entries(files).map(([name, text]) => [
      name.replace(/\.\w+$/, (end) => end.toUpperCase()),
      save(text),
    ]);
    const { scenario, warnings, utility, profile } = read(Object.fromEntries(saved));
    expect(scenario.domain.issues).toEqual([
      { name: "drink", kind: "discrete", values: ["tea", "café"] },
      { name: "price €", kind: "integer", min: 10, max: 20 },
    ]);
    expect(scenario.profiles.map(({ name }) => name)).toEqual(["guest"]);
    expect(utility({ drink: "café", "price €": 12 })).toBeCloseTo(0.72, 12);
    expect(profile.reservation).toBeCloseTo(0.15, 12);
    expect(warnings).toEqual([]);
  });
});

test("a Windows-1252 byte leaves the UTF-8 around it intact", () => {
  expect(decodeText("f", Buffer.concat([Buffer.from("café "), Buffer.from([0x80])])).text).toBe("café €");
});

test("a declared code page is followed", () => {
  const bytes = Buffer.from('<?xml version="1.0" encoding="windows-1251"?>\xf7\xe0\xe9', "latin1");
  expect(decodeText("f", bytes).text).toMatch(/чай$/);
});

test("what is too large, or is not text, is refused", () => {
  expect(() => decodeText("f", Buffer.alloc(LIMITS.fileBytes + 1, " "))).toThrow(
    "f: the file is larger than the limit of 16 MB",
  );
  expect(() => decodeText("f", Buffer.from("PK\x03\x04\0\0x"))).toThrow("f: this is not a text file");
});
