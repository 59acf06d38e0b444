import type { CustomSeriesOption } from "echarts";
import type { Range } from "./theme.ts";

export interface Cloud {
  readonly xs: Float32Array;
  readonly ys: Float32Array;
}

const SHADE = [122, 135, 160] as const;
const MAX_DOTS = 12_000;
/** Pixels around the plot, so that a dot on its edge is whole. */
const MARGIN = 4;
const PIXEL_RATIO = 2;

type Place = (utility: number) => number;

function paintDots(context: CanvasRenderingContext2D, { xs, ys }: Cloud, toX: Place, toY: Place): void {
  const radius = PIXEL_RATIO * (xs.length < 300 ? 3 : xs.length < 3000 ? 2 : 1.4);
  context.fillStyle = `rgb(${SHADE.join(" ")} / ${xs.length < 3000 ? 0.5 : 0.35})`;
  for (let i = 0; i < xs.length; i++) {
    context.beginPath();
    context.arc(toX(xs[i]!), toY(ys[i]!), radius, 0, 2 * Math.PI);
    context.fill();
  }
}

/** Darker where more outcomes fall. */
function paintDensity(context: CanvasRenderingContext2D, { xs, ys }: Cloud, toX: Place, toY: Place): void {
  const { width, height } = context.canvas;
  const image = context.createImageData(width, height);
  const { data } = image;
  const step = Math.min(Math.ceil(1_200_000 / xs.length), 26);
  const around = Int32Array.from(
    [-width, 0, width].flatMap((row) => [row - 1, row, row + 1]),
    (offset) => 4 * offset,
  );
  for (let i = 0; i < xs.length; i++) {
    const alpha = 4 * (Math.round(toY(ys[i]!)) * width + Math.round(toX(xs[i]!))) + 3;
    for (let k = 0; k < 9; k++) {
      const at = alpha + around[k]!;
      data[at] = Math.min((data[at] || 40) + step, 220);
    }
  }
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = "source-in";
  context.fillStyle = `rgb(${SHADE.join(" ")})`;
  context.fillRect(0, 0, width, height);
}

/**
 * Every outcome as one picture behind the other series. It is painted once for each size, so half a million outcomes
 * cost nothing while a replay redraws the chart.
 */
export function cloudSeries(name: string, cloud: Cloud, [left, right]: Range, [low, high]: Range): CustomSeriesOption {
  let painted: { size: string; canvas: HTMLCanvasElement } | null = null;
  const paint = (width: number, height: number): HTMLCanvasElement => {
    if (painted?.size === `${width} ${height}`) return painted.canvas;
    const canvas = document.createElement("canvas");
    canvas.width = Math.max(PIXEL_RATIO * (width + 2 * MARGIN), 1);
    canvas.height = Math.max(PIXEL_RATIO * (height + 2 * MARGIN), 1);
    (cloud.xs.length > MAX_DOTS ? paintDensity : paintDots)(
      canvas.getContext("2d")!,
      cloud,
      (x) => PIXEL_RATIO * (MARGIN + (width * (x - left)) / (right - left)),
      (y) => PIXEL_RATIO * (MARGIN + (height * (high - y)) / (high - low)),
    );
    painted = { size: `${width} ${height}`, canvas };
    return canvas;
  };
  return {
    id: "cloud",
    name,
    type: "custom",
    z: 1,
    silent: true,

    itemStyle: { color: `rgb(${SHADE.join()})` },
    data: [[left, low]],
    renderItem({ coordSys }) {
      const { x, y, width, height } = coordSys as unknown as Record<"x" | "y" | "width" | "height", number>;
      const box = { x: x - MARGIN, y: y - MARGIN, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
      return { type: "image", style: { image: paint(width, height), ...box } };
    },
  };
}
