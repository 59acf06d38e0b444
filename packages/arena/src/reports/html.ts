import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { installedPath, VERSION } from "@arena/system/installation";
import { codeInScript, escapeMarkup, jsonInScript } from "@arena/text/markup";
import { setupFacts } from "../plan/facts.ts";
import type { RunResults } from "./results.ts";

const built = (name: string): string => readFileSync(installedPath("dist", "report", name), "utf8");

/** One page with the web app's standings and charts. It holds its script, styles and font, and may load nothing. */
export function* reportHtml(
  { folder, ...results }: RunResults,
  title: string = basename(resolve(folder)),
): Generator<string> {
  // Reports get shared, so this one shows the folder's name and not its path.
  const data = { title, version: VERSION, facts: setupFacts(results.setup), results };
  const script = codeInScript(built("report.iife.js"));
  const digest = createHash("sha256").update(script).digest("base64");
  const policy = `default-src 'none'; script-src 'sha256-${digest}'; style-src 'unsafe-inline'; img-src data:; font-src data:`;
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${escapeMarkup(title)}</title>
<style>${built("report.css")}</style>
</head>
<body>
<div id="root"></div>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="report">${jsonInScript(data)}</script>
<script>${script}</script>
</body>
</html>
`;
}
