import { analyse } from "@arena/domain";
import { outcomesOf, type Space, type SpaceRequest } from "./space.ts";

addEventListener("message", ({ data }: MessageEvent<SpaceRequest>) => {
  const space: Space = { ...data, outcomes: outcomesOf(data), analysis: analyse(data.domain, data.profiles) };
  postMessage(space, { transfer: [space.outcomes.xs.buffer, space.outcomes.ys.buffer] });
});
