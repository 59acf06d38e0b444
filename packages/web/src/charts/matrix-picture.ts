import { figure, shortened } from "../format.ts";
import { download } from "../ui/download.ts";
import { FONT, INK, MUTED } from "./theme.ts";

type Scores = readonly (readonly (number | undefined)[])[];

/** One hue, so that lightness alone carries the order. Each step has a text colour that can be read on it. */
const SHADES = ["#f1f7fc", "#dbeaf7", "#bfdaf0", "#9cc5e5", "#74add8", "#2f76b1", "#1a5f99", "#0c4778"];
const FIRST_DARK = 5;

/** Shades that run from the lowest of these scores to the highest. */
export function shadeOf(scores: Scores): (score: number) => { background: string; color: string } {
  const known = scores.flat().filter((score) => score !== undefined);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  return (score) => {
    const step = Math.round(((score - low) / (high - low || 1)) * (SHADES.length - 1));
    return { background: SHADES[step]!, color: step >= FIRST_DARK ? "#fff" : INK };
  };
}

const [CELL_WIDTH, CELL_HEIGHT, MARGIN] = [72, 36, 16];
/** Browsers refuse a canvas with a longer side. */
const MAX_PIXELS = 16_000;

export function saveMatrixPicture(
  title: string,
  rows: readonly string[],
  columns: readonly string[],
  scores: Scores,
): void {
  const canvas = document.createElement("canvas");
  const context = canvas.getContext("2d")!;
  const font = `500 13px ${FONT}`;
  context.font = font;
  const room = (names: readonly string[]): number =>
    Math.max(...names.map((name) => context.measureText(shortened(name, 60)).width));
  const [left, slant] = [room(rows) + 2 * MARGIN, room(columns) * Math.SQRT1_2 + 2 * MARGIN];
  const [width, height] = [left + columns.length * CELL_WIDTH + slant, slant + rows.length * CELL_HEIGHT + MARGIN];
  const scale = Math.min(3, MAX_PIXELS / width);
  Object.assign(canvas, { width: width * scale, height: height * scale });
  context.scale(scale, scale);
  Object.assign(context, { font, textBaseline: "middle", fillStyle: "#fff" });
  context.fillRect(0, 0, width, height);
  const write = (
    text: string,
    x: number,
    y: number,
    fillStyle: string,
    textAlign: CanvasTextAlign,
    angle = 0,
  ): void => {
    context.save();
    Object.assign(context, { fillStyle, textAlign }).translate(x, y);
    context.rotate(angle);
    context.fillText(shortened(text, 60), 0, 0);
    context.restore();
  };
  const shade = shadeOf(scores);
  for (const [i, name] of columns.entries())
    write(name, left + (i + 0.5) * CELL_WIDTH, slant - 8, INK, "left", -Math.PI / 4);
  for (const [row, name] of rows.entries()) {
    const top = slant + row * CELL_HEIGHT;
    write(name, left - 10, top + CELL_HEIGHT / 2, INK, "right");
    for (const [i, score] of scores[row]!.entries()) {
      const { background, color } = score === undefined ? { background: "#fff", color: MUTED } : shade(score);
      context.fillStyle = background;
      context.fillRect(left + i * CELL_WIDTH + 1, top + 1, CELL_WIDTH - 2, CELL_HEIGHT - 2);
      write(figure(score), left + (i + 0.5) * CELL_WIDTH, top + CELL_HEIGHT / 2, color, "center");
    }
  }
  download(`${title.toLowerCase().replaceAll(" ", "-")}.png`, canvas.toDataURL());
}
