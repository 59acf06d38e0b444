import { expect, test } from "vitest";
import { readBids } from "./bids.ts";

const domain = {
  name: "d",
  issues: [
    { name: "café", kind: "discrete", values: ["crème", "http://tea", "true"] },
    { name: "price", kind: "real", min: 10, max: 20 },
  ],
};
const [first, second] = ['{"café": "crème", "price": 12.5}', '{"café": "http://tea", "price": 20}'];
const bids = (text) => readBids({ name: "b.jsonl", text }, domain);

test.each([
  ["JSON Lines", `${first}\n\n${second}\n`],
  ["decomposed accents", `${first}\n${second}`.normalize("NFD")],
  ["comments", `# bids\n${first} // ours\n/* and\ntheirs */\n${second}`],
  ["trailing commas", `${first},\n${second.replace("}", ",}")}`],
  ["a code fence", `\`\`\`json\n${first}\n${second}\n\`\`\``],
  ["an array", JSON.stringify(JSON.parse(`[${first}, ${second}]`), null, 2)],
  ["numbers as text", `${first.replace("12.5", '"12,5"')}\n${second}`],
])("bids are read from %s", (_, text) => {
  expect(bids(text)).toEqual([
    [0, 12.5],
    [1, 20],
  ]);
});

test("a truth value is the value of that name", () => {
  expect(bids('{"café": true, "price": 10}')).toEqual([[2, 10]]);
});

test.each([
  [`${first}\n{"café": "crème"}`, 'line 2: the bid lacks the issue "price"'],
  [`${first}\n{"cafe": "crème", "price": 12}`, 'line 2: there is no issue "cafe"'],
  [
    `${first}\n{"café": "crème", "price": 12, "price": 13}`,
    "line 2: this line is not JSON, or it names an issue twice",
  ],
  [`${first}\n{"café": "crème"`, "line 2: this line is not JSON"],
  ["[0, 12]", "line 1: this is no bid"],
  [`[\n${first},\n${second.replace("20", "21")}\n]`, 'line 3: issue "price" takes a number from 10 to 20, not 21'],
])("a wrong bid gets its line and cause: %#", (text, message) => {
  expect(() => bids(text)).toThrow(message);
});
