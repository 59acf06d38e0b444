import { createRandom } from "@arena/domain";
import type { ReactNode } from "react";

type Position = readonly [x: number, y: number];

/** `along` runs along the frontier from 0 to 1, and `radius` from the origin out to it. */
function positionAt(along: number, radius: number): Position {
  const angle = (along * Math.PI) / 2;
  return [14 + 330 * radius * Math.cos(angle) ** 0.8, 236 - 220 * radius * Math.sin(angle) ** 0.8];
}

const random = createRandom(7);
const share = (): number => random.integer(0, 1000) / 1000;
const CLOUD = Array.from({ length: 420 }, () =>
  positionAt(0.02 + 0.48 * (share() + share()), 0.3 + 0.67 * share() ** 0.6),
);
const FRONTIER = Array.from({ length: 41 }, (_, i) => positionAt(0.02 + i * 0.024, 1));
const approach = (from: number): Position[] =>
  [1, 0.9, 0.96, 0.84, 0.93, 0.87, 1].map((radius, i) => positionAt(from + ((0.5 - from) * i) / 6, radius));
const PATHS = { "#56b4e9": approach(0.04), "#f0924b": approach(0.96) };

/** The home page's picture: two parties conceding towards each other under a frontier. */
export function Illustration(): ReactNode {
  const dots = (positions: readonly Position[], r: number): ReactNode =>
    positions.map(([x, y]) => <circle key={`${x} ${y}`} cx={x} cy={y} r={r} />);
  return (
    <svg viewBox="0 0 360 250" aria-hidden="true">
      <g fill="#8fa3c7" opacity={0.35}>
        {dots(CLOUD, 1.5)}
      </g>
      <polyline points={FRONTIER.join(" ")} fill="none" stroke="#dfe6f2" strokeWidth={1.25} />
      {Object.entries(PATHS).map(([colour, path]) => (
        <g key={colour} fill={colour}>
          <polyline points={path.join(" ")} fill="none" stroke={colour} strokeWidth={1.75} />
          {dots(path, 3.5)}
        </g>
      ))}
      <g fill="#f0e442" stroke="#111c30" strokeWidth={2.5}>
        {dots([positionAt(0.5, 1)], 8)}
      </g>
    </svg>
  );
}
