import { join } from "node:path";
import { scratch } from "./scratch.ts";

const item = (value: string, evaluation: number) => `<item value="${value}" evaluation="${evaluation}"/>`;

const profile = (red: number, attributes = "", extra = "") => `<utility_space ${attributes}><objective index="0">
  <issue index="2" name="colour">${item("red", red)}${item("green", 30)}${item("blue", 20)}${item("gold", 80)}</issue>
  <issue index="5" name="size">${item("small", 2)}${item("large", 6)}</issue>
  <weight index="2" value="0.7"/><weight index="5" value="0.3"/>
  </objective><reservation value="0.1"/><discount_factor value="0.9"/>${extra}</utility_space>`;

const uncertain = (experimental: boolean) =>
  profile(
    70,
    'type="UNCERTAIN"',
    `<comparisons>2</comparisons><elicitation_cost>0.01</elicitation_cost><experimental>${experimental}</experimental>`,
  );

/** Genius's files for issues numbered 2 and 5, with an evaluation of "gold", which the domain lacks. */
export function oddlyNumbered(...profiles: ("a" | "b" | "uncertain" | "revealed")[]) {
  const folder = scratch({
    "shop.xml": `<negotiation_template><utility_space><objective index="0">
      <issue index="2" name="colour"><item value="red"/><item value="green"/><item value="blue"/></issue>
      <issue index="5" name="size"><item value="small"/><item value="large"/></issue>
      </objective></utility_space></negotiation_template>`,
    "a.xml": profile(40),
    "b.xml": profile(10),
    "uncertain.xml": uncertain(false),
    "revealed.xml": uncertain(true),
  });
  return { domain: join(folder, "shop.xml"), profiles: profiles.map((name) => join(folder, `${name}.xml`)) };
}
