import type { BoaParty } from "@arena/server/contract/types";

export type Part = NonNullable<BoaParty["offering"]>;
export type Setting = NonNullable<Part["params"]>[string];
export type Range = Extract<Setting, object>;

/** How many values a setting stands for. The 1e-9 absorbs rounding, so that 0.1 to 0.3 by 0.1 gives three. */
export function valueCountOf(setting: Setting): number {
  if (typeof setting !== "object") return 1;
  return Math.max(Math.floor((setting.high - setting.low) / setting.step + 1e-9) + 1, 0);
}

/** One party for each combination of values. */
export function partyCountOf({ offering, acceptance, model, strategy }: BoaParty): number {
  const settings = [offering, acceptance, model, strategy].flatMap((part) => Object.values(part?.params ?? {}));
  return settings.reduce<number>((product, setting) => product * valueCountOf(setting), 1);
}
