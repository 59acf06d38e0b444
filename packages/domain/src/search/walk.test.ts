import fc from "fast-check";
import { expect, test } from "vitest";
import { anyProfiles, scenarios, seeded } from "../../../../test/support/small-spaces.ts";
import { bidProblem, utilityOf } from "../index.ts";
import { createWalk } from "./walk.ts";

test("a walk stays on valid bids, knows their utilities, and takes back what is not kept", () => {
  fc.assert(
    fc.property(scenarios(anyProfiles, 2), ({ domain, profiles }) => {
      const walk = createWalk(domain, profiles);
      for (let step = 0; step < 30; step++) {
        const before = [...walk.bid];
        if (!walk.step(() => step % 3 > 0)) expect(walk.bid).toEqual(before);
        expect(bidProblem(domain, walk.bid)).toBeNull();
        for (const [party, profile] of profiles.entries())
          expect(walk.utilities[party]).toBeCloseTo(utilityOf(profile, walk.bid), 10);
      }
    }),
    seeded(150),
  );
});
