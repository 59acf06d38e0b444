// A real server and a real browser, for the browser tests and the web benchmark.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { type Browser, chromium } from "playwright-core";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const CHROMIUM = process.env.ARENA_CHROMIUM ?? "/usr/bin/chromium";
const TOKEN = "the-organiser-of-the-browser-tests";

/** Chromium reads only the last --disable-features, so ours repeats those that Playwright turns off. */
const PLAYWRIGHTS_FEATURES = `AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades
  HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter PaintHolding SuppressFullscreenFromUnfocusedView
  ThirdPartyStoragePartitioning AvoidCorsURLLoaderRestartOnRedirect TcpPortRandomizationWin OptimizationHints
  NetworkTimeServiceQuerying AimEnabled PreconnectToSearch`;
/** These start further processes for every window: for its address bar, and as a spare. */
const COSTLY_FEATURES = `WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup PreloadTopChromeWebUI
  SpareRendererForSitePerProcess`;
const CHROMIUM_FLAGS = [
  "--disable-gpu",
  `--disable-features=${`${PLAYWRIGHTS_FEATURES} ${COSTLY_FEATURES}`.replace(/\s+/g, ",")}`,
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export const hasChromium: boolean = existsSync(CHROMIUM);
export const CHROMIUM_REMEDY = "needs Chromium: apt-get install chromium, or set ARENA_CHROMIUM to its program";

export interface BrowserFixture {
  readonly url: string;
  readonly token: string;
  readonly browser: Browser;
  /** Calls the API as the organiser: a GET, or with a body a POST. */
  api<ResponseBody>(path: string, body?: unknown, method?: string): Promise<ResponseBody>;
  /** Resolves once the run has stopped. */
  ended(run: string): Promise<void>;
  /** Kills the server, and starts it again at the same address. */
  restart(): Promise<void>;
  close(): Promise<void>;
}

/** The server keeps its state in `folder`, and finds command-line runs in its subfolder runs. */
export async function openFixture(folder: string): Promise<BrowserFixture> {
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: CHROMIUM_FLAGS });
  const flags = ["--data", join(folder, "data"), "--runs", join(folder, "runs")];
  const serve = (port: string) =>
    execa(process.execPath, [CLI, "serve", "--port", port, ...flags], {
      env: { ARENA_ADMIN_TOKEN: TOKEN },
      reject: false,
    });
  let server = serve("0");
  const close = async (): Promise<void> => {
    await browser.close();
    server.kill();
    await server;
  };
  const listening = async (): Promise<string> => {
    const first = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const address = /http:\/\/[\d.:]+/.exec(first.value ?? "")?.[0];
    if (address) return address;
    await close();
    throw new Error(`arena serve printed no address:\n${(await server).stderr}`);
  };
  const url = await listening();
  const ask = async (path: string, body?: unknown, method = body ? "POST" : "GET"): Promise<Response> => {
    const headers = { authorization: `Bearer ${TOKEN}`, "content-type": "application/json" };
    const response = await fetch(`${url}/api${path}`, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response;
  };
  return {
    ...{ url, token: TOKEN, browser, close },
    api: async <ResponseBody>(path: string, body?: unknown, method?: string) =>
      (await ask(path, body, method)).json() as Promise<ResponseBody>,
    async restart(): Promise<void> {
      server.kill("SIGKILL");
      await server;
      server = serve(new URL(url).port);
      await listening();
    },
    async ended(run): Promise<void> {
      await (await ask(`/runs/${run}/events`)).text();
    },
  };
}
