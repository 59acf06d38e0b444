import { expect, test } from "vitest";
import { idFor } from "./ids.ts";

test.each([
  ["Café Noir!", "cafe-noir"],
  ["深圳队", "深圳队"],
  ["深圳队 2", "深圳队-2"],
  ["Мой агент", "мой-агент"],
  ["हिंदी टीम", "हिंदी-टीम"],
  ["서울", "서울"],
  ["🚀", "1f680"],
  ["../a:b=c,d", "a-b-c-d"],
  ["𠮷".repeat(50), "𠮷".repeat(40)],
])("%s gets the id %s", (name, id) => {
  expect(idFor(name, () => false)).toBe(id);
});

test("a taken id is numbered before its suffix", () => {
  expect(idFor("深圳队", (id) => id === "深圳队.ts", ".ts")).toBe("深圳队-2.ts");
});
