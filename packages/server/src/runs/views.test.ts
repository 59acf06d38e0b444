import { planSession } from "@arena/core/plan/planner";
import { scheduleOf } from "@arena/core/plan/schedule";
import { expect, test } from "vitest";
import { SEES_EVERYTHING } from "./viewer.ts";
import { SessionView } from "./views.ts";

const specOf = (settings) =>
  scheduleOf(planSession({ agents: ["linear", "boulware"], ...settings }, { warn() {} })).at(0);
const viewOf = (spec, own) => new SessionView(spec, own ? { own, sees: null } : SEES_EVERYTHING);
const offerBy = (seat, bid) => ({ seat, round: 1, time: 0.1, action: { type: "offer", bid }, bid });

test("under a mediator, a competitor hears itself and the mediator, and no other party", () => {
  const spec = specOf({ scenario: "laptop", protocol: "mediator", mediator: "flipping-mediator" });
  const heardBy = (own) => [0, 1, 2].filter((seat) => viewOf(spec, own).hears(offerBy(seat, [0, 0, 0])));
  expect(heardBy(["linear"])).toEqual([0, 1]);
  expect(heardBy(["flipping-mediator"])).toEqual([0, 1, 2]);
  expect(heardBy(null)).toEqual([0, 1, 2]);
});

test("under uncertainty, a competitor is shown neither its true profile nor a true utility", () => {
  const spec = specOf({ scenario: "wedding-catering" });
  const bid = spec.scenario.domain.issues.map((issue) => issue.min ?? 0);
  const [own, full] = [viewOf(spec, ["linear"]), viewOf(spec, null)];
  expect(own.detail(null, 0).seats[0]).toMatchObject({ profileName: "couple", profile: null });
  expect(own.turn(offerBy(0, bid)).utilities).toEqual([null, null]);
  expect(full.turn(offerBy(0, bid)).utilities).toEqual([expect.any(Number), expect.any(Number)]);
});
