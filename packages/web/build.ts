import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type InlineConfig, type Plugin } from "vite";

const root = fileURLToPath(new URL(".", import.meta.url));

/** The paths of the files that went into each build. */
export interface WebInputs {
  readonly web: string[];
  readonly report: string[];
}

/** Builds the app into `folder`/web and the report's script and style into `folder`/report. */
export async function buildWeb(folder: string): Promise<WebInputs> {
  const inputs = new Set<string>();
  const listInputs: Plugin = {
    name: "list-inputs",
    generateBundle(_, bundle): void {
      for (const file of Object.values(bundle)) {
        const sources = file.type === "chunk" ? file.moduleIds : file.originalFileNames.map((each) => join(root, each));
        for (const source of sources) if (!source.startsWith("\0")) inputs.add(source);
      }
    },
  };
  // Vite would otherwise ship React's development build when a test runner has set NODE_ENV.
  process.env.NODE_ENV = "production";
  const shared: InlineConfig = {
    root,
    configFile: false,
    logLevel: "error",
    plugins: [listInputs],
    worker: { plugins: () => [listInputs] },
  };
  await build({
    ...shared,
    // The server's content security policy refuses fonts and scripts written as data: addresses.
    build: { outDir: join(folder, "web"), assetsInlineLimit: 0, reportCompressedSize: false },
  });
  const web = [...inputs];
  inputs.clear();
  await build({
    ...shared,
    define: { "process.env.NODE_ENV": '"production"' },
    build: {
      outDir: join(folder, "report"),
      reportCompressedSize: false,
      lib: {
        entry: "src/report/main.tsx",
        formats: ["iife"],
        name: "report",
        fileName: "report",
        cssFileName: "report",
      },
    },
  });
  // The report's style sheet holds the app's fonts, and Vite does not list a file that it inlines.
  return { web, report: [...inputs, ...web.filter((file) => file.endsWith(".woff2"))] };
}
