import { expect, test } from "vitest";
import { scratch } from "../../../../test/support/scratch.ts";
import { readManifest } from "./manifest.ts";

const read = (content: string | Uint8Array) => readManifest(scratch({ "agent.json": content }));
const PLAIN = '{"name": "Zoë", "command": ["python3", "main.py", "3"]}';

test.each([
  ["plain", PLAIN],
  ["with a byte-order mark and Windows line ends", `\ufeff${PLAIN.replaceAll(", ", ",\r\n")}\r\n`],
  ["in UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
  ["with comments and trailing commas", '// mine\n{"name": "Zoë", /* how */ "command": ["python3", "main.py", "3",],}'],
  ["in a code fence", `\`\`\`json\n${PLAIN}\n\`\`\``],
  ["with capitals, padding and a number", '{"Name": " Zoë ", "COMMAND": ["python3 ", "main.py", 3]}'],
  [
    "with null and fields of its own",
    PLAIN.replace("{", '{"main": null, "author": "a team", "class": "CS 101", "framework": "torch", '),
  ],
])("reads a manifest %s", (_, content) => {
  expect(read(content)).toEqual({ name: "Zoë", command: ["python3", "main.py", "3"] });
});

test.each([
  ["", /agent\.json.*either "command".*or "main"/],
  ['{"comand": ["python3"]}', /either "command"/],
  ['{"command": ["a"], "main": "a.ts"}', /either "command"/],
  ['{\n"command": "python3 main.py"}', /agent\.json.*2.*command is no list; give a list/],
  ['{"command": [""]}', /command\[0\] must not be empty/],
  ['{"command": ["a"], "command": ["b"]}', /agent\.json.*(twice|unique)/],
  ['{"class": "a.B"}', /either "command"/],
  ['{"framework": "pytorch"}', /framework.*genius/],
  ['{"framework": "genius", "class": "-jar x"}', /class is no name of a class/],
  ['{"command": ["a"], "env": {"A=B": "c"}}', /is no name of a variable/],
  ['{"command": ["a"], "env": {"ARENA_TOKEN": "c"}}', /ARENA_TOKEN is set by the arena/],
  ['{"command": ["a"], "read": [3]}', /read\[0\]/],
  ['{"command": ["a"', /agent\.json/],
  [Buffer.from(PLAIN, "latin1"), /save it as UTF-8/],
])("refuses %s", (content, message) => {
  expect(() => read(content)).toThrow(message);
});
