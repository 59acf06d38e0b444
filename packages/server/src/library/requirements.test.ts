import { expect, test } from "vitest";
import { checkRequirements } from "./requirements.ts";

const PACKAGES = { numpy: "1.26.4", scikit_learn: "1.2.1" };

test.each([
  ["# none\n\nNumPy >= 1.20, <2  # arrays\nscikit-learn[all]\n--index-url x\npywin32; sys_platform == 'win32'", ""],
  ["numpy==1.26.* \\\n  --hash=sha256:0\ntorch~=2.1\npandas @ file:///pandas", "The server lacks torch, pandas."],
  ["numpy>=2", "The server has numpy 1.26.4 (not >=2)."],
  ["-r more.txt\n./wheel.whl", "These lines were not checked: -r more.txt, ./wheel.whl."],
])("%j gives %j", (text, line) => {
  const { status, detail } = checkRequirements(text, PACKAGES);
  expect([status, detail.split("\nHint")[0]]).toEqual([line ? "warn" : "pass", line]);
});
