// Whatever holds a copy of a library also holds that library's notices.
import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { arenaOutput } from "./support/cli.ts";
import { ownServer } from "./support/hosting.ts";
import { root } from "./support/needs.ts";
import { scratch } from "./support/scratch.ts";

const read = (...path) => readFileSync(join(...path), "utf8");
const wordsOf = (text) =>
  text
    .replace(/^\/\/ ?/gm, "")
    .replace(/\s+/g, " ")
    .trim();

const libraries = join(root, "packages/web/node_modules");
const IN_THE_BROWSER = [
  ...["LICENSE", "NOTICE", "licenses/LICENSE-d3"].map((file) => join(libraries, "echarts", file)),
  ...["react", "react-dom", "lucide-react", "@fontsource-variable/inter"].map((name) =>
    join(libraries, name, "LICENSE"),
  ),
  join(realpathSync(join(libraries, "echarts")), "../zrender/LICENSE"),
];

function expectNotices(text, files) {
  const words = wordsOf(text);
  expect(files.filter((file) => !words.includes(wordsOf(read(file))))).toEqual([]);
}

test("the package has the notices of the browser's libraries and of the arena's", () => {
  const inNode = ["ws/LICENSE", "msgpackr/LICENSE", "zod/LICENSE"].map((file) => join(root, "node_modules", file));
  expectNotices(read(root, "dist/THIRD-PARTY-LICENCES.txt"), [...IN_THE_BROWSER, ...inNode]);
});

test("the web app serves its notices to anybody, and its page says where", async () => {
  const server = await ownServer();
  const get = async (path) => (await server.request("GET", path, { token: null })).body;
  expect(await get("/")).toContain("/THIRD-PARTY-LICENCES.txt");
  expectNotices(await get("/THIRD-PARTY-LICENCES.txt"), IN_THE_BROWSER);
});

test("an exported report holds the notices of its script and its font", async () => {
  const out = scratch();
  await arenaOutput(["session", "--scenario=laptop", "--agent=linear", "--agent=conceder", "--out", out]);
  await arenaOutput(["export", out, "--format", "html"]);
  expectNotices(read(out, "report.html"), IN_THE_BROWSER);
});
