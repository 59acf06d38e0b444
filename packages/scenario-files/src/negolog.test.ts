import { expect, test } from "vitest";
import { read } from "../../../test/support/scenario-reading.ts";

const A = {
  reservationValue: 0,
  issueWeights: { a: 0.25, b: 0.75 },
  issues: { a: { x: 1, y: 0.5 }, b: { p: 0, q: 1 } },
};
const withB = (changes) =>
  read({
    "profileA.json": JSON.stringify(A),
    "profileB.json": JSON.stringify({ ...A, ...changes }),
    "specs.json": '{"NumberOfIssues": 2, "IssueValues": [2, 2]}',
  });

test("issues and values match by name, in whatever order the second profile has them", () => {
  const { scenario } = withB({
    issueWeights: { b: 0.4, a: 0.6 },
    issues: { b: { q: 0.1, p: 1 }, a: { y: 1, x: 0.2 } },
  });
  expect(scenario.profiles[1].profile.evaluators).toEqual([
    { weight: 0.6, scores: [0.2, 1] },
    { weight: 0.4, scores: [1, 0.1] },
  ]);
});

test.each([
  [{ reservationValue: undefined }, "reservationValue is missing"],
  [{ issueWeights: { a: 1 } }, 'issueWeights lacks the issue "b"'],
  [{ issueWeights: { ...A.issueWeights, c: 0 } }, 'the first profile does not have the issue "c"'],
  [{ issues: { ...A.issues, a: { x: 1 } } }, 'issue "a" has no score for the value "y"'],
  [{ issues: { ...A.issues, a: { x: 1, y: 0, z: 0 } } }, 'the first profile does not have the value "z"'],
])("a second profile with %j is refused", (changes, message) => {
  expect(() => withB(changes)).toThrow(`profileB.json, line 1: ${message}`);
});
