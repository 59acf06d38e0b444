import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { describeWith, root } from "./support/needs.ts";
import { scratch } from "./support/scratch.ts";

describeWith(existsSync(join(root, ".git")), "needs a clone")("a checkout with Git's settings for Windows", () => {
  test("has the same bytes as any other", async () => {
    const checkOut = async (autocrlf) => {
      const folder = scratch();
      const args = ["-c", `core.autocrlf=${autocrlf}`, "checkout-index", "--all", `--prefix=${folder}/`];
      await execa("git", args, { cwd: root });
      return folder;
    };
    const [windows, unix] = [await checkOut(true), await checkOut(false)];
    const files = (await execa("git", ["ls-files", "-z"], { cwd: root })).stdout.split("\0").filter(Boolean);
    const differs = (file) => !readFileSync(join(windows, file)).equals(readFileSync(join(unix, file)));
    expect(files).toContain(".ci/run");
    expect(files.filter(differs)).toEqual([]);
  });
});

test("the package admits only versions of Node that its build and test tools do", () => {
  const engines = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8")).engines?.node;
  // The ranges in use are alternatives of ^ and >=.
  const admits = (range, [major, minor]) =>
    range.split("||").some((part) => {
      const [first, second = 0] = part.match(/\d+/g).map(Number);
      return major === first ? minor >= second : major > first && part.includes(">=");
    });
  const versions = Array.from({ length: 400 }, (_, i) => [18 + Math.floor(i / 30), i % 30]);
  const ours = versions.filter((version) => admits(engines("."), version));
  const tools = readdirSync(join(root, "node_modules/.pnpm")).flatMap((folder) => {
    const name = /^(vite|vitest|rolldown|esbuild|tsx|typescript)@/.exec(folder)?.[1];
    return name ? `node_modules/.pnpm/${folder}/node_modules/${name}` : [];
  });
  expect(tools.length).toBeGreaterThanOrEqual(6);
  expect(tools.filter((tool) => !ours.every((version) => admits(engines(tool), version)))).toEqual([]);
});
