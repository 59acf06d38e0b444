import { expect, test } from "vitest";
import { accessOf, accessOfOnlyAgent, resolveGrants } from "./network-grants.ts";

const WHOLE = { network: true, addresses: [] };
const NONE = { network: false, addresses: [] };
const only = (host: string, port: number) => ({ network: false, addresses: [{ host, port }] });
const accesses = (given: string[], agents: string[]) =>
  agents.map((name) => accessOf(resolveGrants(given, agents), name));

test.each([
  [["llm"], [WHOLE, WHOLE, NONE]],
  [["*"], [WHOLE, WHOLE, WHOLE]],
  [["llm=Model.test:443"], [only("model.test", 443), only("model.test", 443), NONE]],
  [["llm:e=1=[::1]:80"], [NONE, only("::1", 80), NONE]],
  [
    ["*=127.0.0.1:80", "other"],
    [only("127.0.0.1", 80), only("127.0.0.1", 80), WHOLE],
  ],
])("%j", (given, expected) => expect(accesses(given, ["llm", "llm:e=1", "other"])).toEqual(expected));

test("a name that ends like an address is still a name", () => {
  const name = "llm:host=localhost:80";
  expect(accesses([name], [name, "llm"])).toEqual([WHOLE, NONE]);
});

test("an agent gains nothing by naming itself like a grant", () => {
  expect(accesses(["*=model.test:443"], ["*=model.test:443"])).toEqual([only("model.test", 443)]);
  expect(() => resolveGrants(["llm=model.test:443"], ["llm", "llm=model.test:443"])).toThrow("rename that agent");
});

test.each([
  ...["llm=", "llm=localhost", "llm=:80", "llm=a:0", "llm=a:65536", "llm=http://a:80", "llm=a b:80", "llm=127.1:80"],
  ...["llm=[1]:80", "=a:80", "llm:e=1=localhost"],
])("%s is refused", (grant) => {
  expect(() => resolveGrants([grant], ["llm", "llm:e=1"])).toThrow("is not NAME=HOST:PORT");
  expect(() => accessOfOnlyAgent([grant])).toThrow("is not NAME=HOST:PORT");
});

test("another machine's number, and an unknown agent, are refused", () => {
  expect(() => resolveGrants(["llm=192.0.2.1:80"], ["llm"])).toThrow("give 192.0.2.1 a name");
  expect(() => resolveGrants(["lm=a:80"], ["llm"])).toThrow('granted to "lm", but the agents are llm');
});
