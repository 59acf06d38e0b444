import { routes } from "@arena/server/contract/routes";
import { expect, test } from "vitest";
import { PATHS } from "./paths.ts";
import { tokenIn } from "./token.ts";

test.each(Object.entries(PATHS))("%s is the documented route %s", (name, line) => {
  expect(`${routes[name].method} ${routes[name].path}`).toBe(line);
});

test("signing in takes a token or a whole link", () => {
  expect(tokenIn(" abc-1_2\n")).toBe("abc-1_2");
  expect(tokenIn("http://127.0.0.1:8080/#token=abc-1_2")).toBe("abc-1_2");
});
