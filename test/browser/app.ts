import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type axe from "axe-core";
import type { BrowserContextOptions, Locator, Page, Route } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { describeWith } from "../support/needs.ts";
import { lastingFolder, removeFolder } from "../support/scratch.ts";
import { type BrowserFixture, CHROMIUM_REMEDY, hasChromium, openFixture } from "./fixture.ts";

const describeWithChromium = describeWith(hasChromium, CHROMIUM_REMEDY);

/** A generous limit, there only to end a test that hangs. */
const WAIT_LIMIT_MS = 90_000;
const VIEWPORT = { width: 1280, height: 900 };
/** Less than half the size of `axe.source`, and every page must parse it. */
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** A name that runs a script, or at least makes an element, wherever it is taken as HTML. */
export const hostile = (name: string) => `<img src=x onerror=alert(1)>${name}`;

export interface App extends BrowserFixture {
  readonly folder: string;
  /** A window of a browser of its own. The test fails if it throws, loads from elsewhere or takes a name as HTML. */
  open(address: string, options?: BrowserContextOptions): Promise<Page>;
  /** The same, signed in as the organiser. */
  openAsOrganiser(path: string, options?: BrowserContextOptions): Promise<Page>;
}

async function newWindow({ browser, url }: App, options?: BrowserContextOptions): Promise<Page> {
  const context = await browser.newContext({ baseURL: url, viewport: VIEWPORT, reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(WAIT_LIMIT_MS);
  return context.newPage();
}

/** Takes a window out of the app, and removes all that a test or the app has left in it. */
async function cleared(page: Page): Promise<Page> {
  await page.context().setOffline(false);
  await page.goto("/healthz");
  await page.evaluate("localStorage.clear(); sessionStorage.clear()");
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await page.setViewportSize(VIEWPORT);
  for (const event of ["pageerror", "console", "request", "dialog"]) page.removeAllListeners(event);
  return page;
}

/** `around` is a `describe` that may require more than a browser. */
export function describeApp(name: string, body: (app: App) => void, around: typeof describeWithChromium = describe) {
  (hasChromium ? around : describeWithChromium)(name, () => {
    /** Windows that a test has finished with. Opening a new one costs about a second of CPU. */
    const spare: Page[] = [];
    const app = {
      async open(address, options) {
        const page = (!options && spare.pop()) || (await newWindow(app, options));
        const faults: string[] = [];
        page.on("pageerror", (error) => faults.push(String(error.stack)));
        page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
        page.on("request", (request) => {
          const url = request.url();
          if ((/^http/.test(url) && !url.startsWith(app.url)) || url.endsWith("/x")) faults.push(`loaded ${url}`);
        });
        onTestFinished(async ({ task }) => {
          if (options || task.result?.state === "fail") await page.context().close();
          else spare.push(await cleared(page));
          expect(faults).toEqual([]);
        });
        await page.goto(address);
        return page;
      },
      openAsOrganiser: (path, options) => app.open(`${path}#token=${app.token}`, options),
    } as App;
    beforeAll(async () => {
      const folder = lastingFolder();
      Object.assign(app, { folder }, await openFixture(folder));
    });
    afterAll(async () => {
      await app.close?.();
      removeFolder(app.folder);
    });
    body(app);
  });
}

export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: WAIT_LIMIT_MS, interval: 200 });

type Scope = Page | Locator;

export const card = (scope: Scope, name: string) => scope.getByRole("region", { name, exact: true });
export const field = (scope: Scope, label: string) => scope.getByLabel(label, { exact: true });
export const press = (scope: Scope, name: string) => scope.getByRole("button", { name, exact: true }).click();
export const follow = (scope: Scope, name: string) => scope.getByRole("link", { name, exact: true }).click();
export const number = (scope: Scope, name: string) => scope.getByRole("spinbutton", { name, exact: true });

/** Picks an option in each labelled list, and gives the page no chance to draw in between, as on a busy machine. */
export async function chooseBetweenPaints(page: Page, choices: Record<string, string>) {
  const lists = await Promise.all(Object.keys(choices).map((label) => field(page, label).elementHandle()));
  await page.evaluate(
    async ({ lists, values }) => {
      for (const [i, list] of lists.entries()) {
        list.value = values[i];
        list.dispatchEvent(new Event("change", { bubbles: true }));
        // Lets the promises that the event began settle, as they do before a person's next event.
        for (let step = 0; step < 100; step++) await Promise.resolve();
      }
    },
    { lists, values: Object.values(choices) },
  );
}

/** Leaves the next request to this address unanswered. The function that it gives waits for that request. */
export async function holdRequest(page: Page, address: string): Promise<() => Promise<Route>> {
  let take: ((route: Route) => void) | null;
  const held = new Promise<Route>((resolve) => {
    take = resolve;
  });
  await page.route(address, (route) => {
    if (take) take(route);
    else route.continue();
    take = null;
  });
  return () => held;
}

/** The labelled values within `scope`. */
export async function facts(scope: Scope): Promise<Record<string, string>> {
  const pairs = await scope
    .locator("dt")
    .evaluateAll((terms) => terms.map((term) => [term.textContent, term.nextElementSibling.textContent]));
  return Object.fromEntries(pairs);
}

/** The text of each cell in a table's body, once there is one. */
export function cells(scope: Scope, name: string): Promise<string[][]> {
  // biome-ignore lint/performance/useDomNodeTextContent: the lines of a cell must stay apart
  const read = (table) => [...table.tBodies[0].rows].map((row) => [...row.cells].map((cell) => cell.innerText.trim()));
  return scope.getByRole("table", { name, exact: true }).evaluate(read);
}

export async function downloaded(page: Page, act: () => Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return { name: download.suggestedFilename(), content: readFileSync(await download.path()) };
}

/** Waits until the view is there, and nothing in it is loading or stands in for what is. */
async function loaded(page: Page) {
  await page.locator("body:has(h1):not(:has(.spinning, [aria-busy=true]))").waitFor();
}

/** Scans the loaded page with axe-core, and checks that a phone's window needs no sideways scrolling. */
export async function expectAccessible(page: Page) {
  await loaded(page);
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(AXE);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join("\n")}`)).toEqual([]);
  const size = page.viewportSize()!;
  await page.setViewportSize({ width: 375, height: 800 });
  await eventually(() => page.evaluate("[innerWidth, document.documentElement.scrollWidth]")).toEqual([375, 375]);
  await page.setViewportSize(size);
  await eventually(() => page.evaluate("innerWidth")).toBe(size.width);
}
