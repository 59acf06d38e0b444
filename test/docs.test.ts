import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { arenaJson, arenaOutput } from "./support/cli.ts";
import { root } from "./support/needs.ts";
import { scratch } from "./support/scratch.ts";

const manual = readdirSync(join(root, "docs"), { recursive: true }).flatMap((name) =>
  name.endsWith(".md") ? `docs/${name}` : [],
);
const read = (path: string) => readFileSync(join(root, path), "utf8");
const prose = (page: string) => read(page).replace(/^```[\s\S]*?^```/gm, "");

/** As GitHub makes them from headings. */
function anchorsOf(page: string) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** Each relative link's file, from the repository's root, and its anchor. */
function linksOf(page: string) {
  return [...prose(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

describe("in the package that npm would pack", () => {
  let shipped: string[];
  beforeAll(async () => {
    const { stdout } = await execa("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { cwd: root });
    shipped = JSON.parse(stdout)[0].files.map(({ path }) => path);
  }, 120_000);

  test.each(["README.md", "CONTRIBUTING.md", ...manual])("every link in %s leads to a file and a heading", (page) => {
    expect(shipped).toContain(page);
    const broken = linksOf(page).filter(
      ({ file, anchor }) => !shipped.includes(file) || (anchor && !anchorsOf(file).includes(anchor)),
    );
    expect(broken).toEqual([]);
  });

  test("the starters' READMEs name pages that exist", () => {
    const named = shipped
      .filter((path) => /^agents\/starters\/.*README\.md$/.test(path))
      .flatMap((path) => read(path).match(/docs\/[\w/-]+\.md/g) ?? []);
    expect(named).not.toEqual([]);
    expect(named.filter((page) => !shipped.includes(page))).toEqual([]);
  });
});

describe("the example on the page of concepts", () => {
  const page = read("docs/concepts.md");
  const block = (language: string) => new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(page)[1];
  const [inspect, session] = page.match(/^arena .*/gm).map((command) => command.split(" ").slice(1));
  const short = (figure: number, digits = 4) => Number(figure.toFixed(digits));
  const nameOf = ({ bid }) => `${bid.price}, ${bid.extras}`;

  /** The product's analysis of the scenario, with the utilities of every bid. */
  async function analysis() {
    const files = { "sale.yaml": block("yaml") };
    const { issues } = await arenaJson(inspect, { cwd: scratch(files) });
    const bids = issues[0].values.flatMap((price) => issues[1].values.map((extras) => ({ price, extras })));
    const cwd = scratch({ ...files, "bids.json": JSON.stringify(bids) });
    return arenaJson([...inspect, "--bids", "bids.json"], { cwd });
  }

  test("has the product's utilities, frontier and Nash point", async () => {
    const { outcomes, pareto, nash, profiles } = await analysis();
    const [buyer, seller] = nash.utilities.map((utility) => short(utility));
    const [buyerFloor, sellerFloor] = profiles.map(({ reservation }) => reservation);
    const product = short((buyer - buyerFloor) * (seller - sellerFloor));
    expect(page).toContain(`has ${outcomes} bids`);
    expect(page).toContain(`Here ${pareto.length} bids are`);
    expect(page).toContain(`= ${buyer} to the buyer`);
    expect(page).toContain(`= ${seller} to the seller`);
    expect(page).toContain(
      `"${nameOf(nash)}", with (${buyer} − ${buyerFloor}) × (${seller} − ${sellerFloor}) = ${product}.`,
    );
    expect(pareto.map(nameOf)).not.toContain(/"([^"]*)" is not among them/.exec(page)[1]);
  });

  test("is drawn with every bid in its place", async () => {
    const { bids, pareto, nash, profiles } = await analysis();
    const picture = read("docs/images/outcome-space.svg");
    const pixels = ([buyer, seller]) => [short(70 + 400 * buyer), short(360 - 320 * seller)];
    const kindOf = (name) => (name === nameOf(nash) ? "nash" : pareto.map(nameOf).includes(name) ? "pareto" : "other");
    const drawn = [...picture.matchAll(/<circle class="(\w+)" cx="(.*?)" cy="(.*?)".*\s*<text.*?>(.*)</g)];
    expect(drawn.map(([, ...fields]) => fields.join(" ")).sort()).toEqual(
      bids.map((bid) => [kindOf(nameOf(bid)), ...pixels(bid.utilities), nameOf(bid)].join(" ")).sort(),
    );
    expect(picture).toContain(`points="${pareto.map(({ utilities }) => pixels(utilities)).join(" ")}"`);
    const [x, y] = pixels(profiles.map(({ reservation }) => reservation));
    expect(picture).toContain(`id="reservation" d="M${x} 25V${y}H`);
  });

  test("is played as shown", async () => {
    const cwd = scratch({ "sale.yaml": block("yaml") });
    expect(await arenaOutput(session, { cwd })).toContain(`\n${block("text")}\n`);
    const { time, parties } = await arenaJson(session, { cwd });
    const [buyer, seller] = parties.map(({ score }) => short(score, 3));
    expect(page).toContain(`at time ${short(time)}, so the buyer **scores** ${buyer},`);
    expect(page).toContain(`^${short(time)} = ${seller}.`);
  });
});

test("the README links to every page", () => {
  const linked = linksOf("README.md").map(({ file }) => file);
  expect(manual.filter((page) => !linked.includes(join(page)))).toEqual([]);
});
