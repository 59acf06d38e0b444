import { defineModel } from "./component.ts";

export { bayesian } from "./bayesian-model.ts";
export { frequency, smith } from "./frequency-models.ts";

export const none = defineModel(() => null, { description: "Models nobody." });
