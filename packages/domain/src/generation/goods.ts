// Words for a generated scenario, so that a person can play it.
import type { Issue } from "../domain.ts";
import type { Scenario, TableEvaluator } from "../profile.ts";
import type { Random } from "../random.ts";

const GOODS = ["chairs", "lamps", "plants", "rugs", "pans", "paintings", "shelves", "cushions"];
const SIDES = ["upstairs", "downstairs"];
const STORY =
  "A neighbour has moved abroad and left these things to the two other flats in the house. Agree on how many of each " +
  "go upstairs and how many downstairs. Each of you wants more of everything, but you may care about different things.";

/**
 * The scenario as a division of goods. The first party's score must rise with an issue's values, and the second's fall.
 * `evaluators` are those of its two profiles.
 */
export function asDivisionOfGoods(
  scenario: Scenario,
  evaluators: readonly TableEvaluator[][],
  random: Random,
): Scenario {
  const goods = random.shuffle(GOODS);
  const issues = evaluators[0]!.map(
    ({ scores }, i): Issue => ({
      name: goods[i] ?? `box ${i + 1 - goods.length}`,
      kind: "discrete",
      values: scores.map((_, count) => `${count} ${SIDES[0]}, ${scores.length - 1 - count} ${SIDES[1]}`),
    }),
  );
  const profiles = scenario.profiles.map((profile, party) => {
    const weights = evaluators[party]!.map(({ weight }) => weight);
    const [most, least] = [Math.max(...weights), Math.min(...weights)].map(
      (each) => issues[weights.indexOf(each)]!.name,
    );
    const description = `You care most about the ${most}${least === most ? "" : `, and least about the ${least}`}.`;
    return { ...profile, role: `the ${SIDES[party]} neighbour`, description };
  });
  return { ...scenario, description: STORY, domain: { ...scenario.domain, issues }, profiles };
}
