// The web app in headless Chromium, without a graphics card, on the same machine as the server.
import type { Page } from "playwright-core";
import { type BrowserFixture, CHROMIUM_REMEDY, hasChromium, openFixture } from "../test/browser/fixture.ts";
import { inScratch } from "./command.ts";
import { type Figure, median, medianFigures, secondsOf } from "./figure.ts";

/** The limit of a good Interaction to Next Paint in the Web Vitals. */
const RESPONSIVE_MS = 200;
const PRESSES = 20;
/** Every figure is the median of this many. */
const RUNS = 3;

/** The browser reports no interaction under 16 ms. */
const RECORD_INTERACTIONS = `
  window.slowest = 16;
  new PerformanceObserver((list) => {
    for (const { interactionId, duration } of list.getEntries()) if (interactionId) slowest = Math.max(slowest, duration);
  }).observe({ type: "event", durationThreshold: 16 });`;

async function open(fixture: BrowserFixture, path: string): Promise<Page> {
  const page = await fixture.browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(RECORD_INTERACTIONS);
  await page.goto(`${fixture.url}${path}#token=${fixture.token}`);
  return page;
}

/** How long a view takes to show all these texts, and then the slowest answer to a key or click while it is used. */
async function visit(
  fixture: BrowserFixture,
  name: string,
  path: string,
  texts: string[],
  use: (page: Page) => Promise<Figure[]>,
): Promise<Figure[]> {
  let page!: Page;
  const opening = await secondsOf(async () => {
    page = await open(fixture, path);
    for (const text of texts) await page.getByText(text).first().waitFor();
  });
  const more = await use(page);
  const slowest = await page.evaluate<number>("new Promise((done) => setTimeout(() => done(slowest), 500))");
  await page.close();
  return [
    { name: `${name}: opening`, value: opening, unit: "s" },
    ...more.map((figure) => ({ ...figure, name: `${name}: ${figure.name}` })),
    { name: `${name}: slowest interaction`, value: slowest, unit: "ms", target: { atMost: RESPONSIVE_MS } },
  ];
}

async function start(fixture: BrowserFixture, path: string, settings: object): Promise<string> {
  return (await fixture.api<{ run: { id: string } }>(path, { seed: 1, ...settings })).run.id;
}

async function longSession(fixture: BrowserFixture, scenario: string): Promise<Figure[]> {
  // Random bids this good are never good enough for the other, so the two play on to the deadline.
  const agents = ["A", "B"].map((name) => ({ agent: "random-bidder", name, params: { min: 0.8 } }));
  const run = await start(fixture, "/sessions", { scenario, agents, rounds: 50_000 });
  await fixture.ended(run);
  return visit(
    fixture,
    "100,000 turns over 390,625 outcomes",
    `/runs/${run}`,
    ["Turn 100,000 of 100,000", "390,625 outcomes"],
    async (page) => {
      await page.getByLabel("Turn", { exact: true }).focus();
      for (let i = 0; i < PRESSES; i++) await page.keyboard.press(i % 4 < 2 ? "PageDown" : "PageUp", { delay: 100 });
      for (const name of ["Replay", "Pause"]) await page.getByRole("button", { name }).click();
      return [];
    },
  );
}

function largeDomain(fixture: BrowserFixture, scenario: string): Promise<Figure[]> {
  return visit(
    fixture,
    "editing 390,625 outcomes",
    `/scenarios/edit/${scenario}?profile=1`,
    ["Opposition"],
    async (page) => {
      const facts = page.getByRole("region", { name: "Outcome space" }).locator("dl");
      await page.getByRole("slider", { name: "Weight of" }).first().focus();
      const waits: number[] = [];
      for (let i = 0; i < PRESSES; i++) {
        const before = JSON.stringify(await facts.textContent());
        const redrawn = `document.querySelector(".sticky dl").textContent !== ${before}`;
        waits.push(await secondsOf(() => page.keyboard.press("ArrowRight").then(() => page.evaluate(until(redrawn)))));
      }
      return [{ name: "from a weight to the new picture", value: 1000 * median(waits), unit: "ms" }];
    },
  );
}

const until = (condition: string): string =>
  `new Promise((done) => { const look = () => (${condition} ? done() : requestAnimationFrame(look)); look(); })`;

const TOURNAMENT = { scenarios: ["laptop"], agents: ["boulware", "linear", "conceder", "hardliner", "random"] };
const PAIRINGS = 20;

async function largeRun(fixture: BrowserFixture): Promise<Figure[]> {
  const run = await start(fixture, "/tournaments", { ...TOURNAMENT, rounds: 2, repeats: 100_000 / PAIRINGS });
  await fixture.ended(run);
  return visit(fixture, "100,000 sessions", `/runs/${run}`, ["100,000", "Could rank"], async (page) => {
    await page.getByRole("main").getByRole("link", { name: "Sessions" }).click();
    const waits: number[] = [];
    for (const name of ["Score", "Ending", "Welfare", "To Nash", "Last page"]) {
      const button = page.getByRole("button", { name });
      await button.waitFor();
      waits.push(await secondsOf(() => Promise.all([page.waitForResponse(/\/sessions\?/), button.click()])));
    }
    return [{ name: "slowest sorting or paging of the table", value: 1000 * Math.max(...waits), unit: "ms" }];
  });
}

/** The same tournament with its live standings open and with no page, in turns, so that drift hits both alike. */
async function slowdown(fixture: BrowserFixture): Promise<Figure[]> {
  const play = async (watched: boolean): Promise<number> => {
    const page = watched ? await open(fixture, "/tournaments") : null;
    await page?.getByText("New tournament").waitFor();
    const seconds = await secondsOf(async () => {
      const run = await start(fixture, "/tournaments", { ...TOURNAMENT, rounds: 180, repeats: 100 });
      // As a link within the app does it: loading the app is no part of having it open.
      await page?.evaluate(`history.pushState(null, "", "/runs/${run}"); dispatchEvent(new PopStateEvent("popstate"))`);
      await fixture.ended(run);
    });
    await page?.getByText("Could rank").waitFor();
    await page?.close();
    return seconds;
  };
  const [alone, ratios]: [number[], number[]] = [[], []];
  for (let i = 0; i < RUNS; i++) {
    const [first, second] = [await play(i % 2 === 0), await play(i % 2 === 1)];
    alone.push(i % 2 === 0 ? second : first);
    ratios.push(i % 2 === 0 ? first / second : second / first);
  }
  return [
    { name: "a tournament of 2,000 sessions with no page open", value: median(alone), unit: "s" },
    {
      name: "slowdown with its live standings open",
      value: 100 * (median(ratios) - 1),
      unit: "%",
      target: { atMost: 10 },
    },
  ];
}

export async function measure(): Promise<Figure[]> {
  if (!hasChromium) throw new Error(`the web benchmark ${CHROMIUM_REMEDY}`);
  return [...(await medianFigures(RUNS, () => withNewFixture(largeViews))), ...(await withNewFixture(slowdown))];
}

/** A server remembers the standings that it has worked out, so each run gets a new one. */
function withNewFixture(work: (fixture: BrowserFixture) => Promise<Figure[]>): Promise<Figure[]> {
  return inScratch(async (folder) => {
    const fixture = await openFixture(folder);
    return work(fixture).finally(fixture.close);
  });
}

async function largeViews(fixture: BrowserFixture): Promise<Figure[]> {
  const shape = { seed: 1, issues: 8, values: 5, opposition: 0.4 };
  const { scenario } = await fixture.api<{ scenario: unknown }>("/scenarios/generate", shape);
  const { id } = await fixture.api<{ id: string }>("/scenarios", { scenario });
  return [...(await longSession(fixture, id)), ...(await largeDomain(fixture, id)), ...(await largeRun(fixture))];
}
