import type { EChartsOption, XAXisComponentOption, YAXisComponentOption } from "echarts";

/** Okabe and Ito's palette, which people with each common kind of colour blindness can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond", "pin"];

export const INK = "#14213a";
export const MUTED = "#566178";
const LINE = "#e9ecf2";
export const FONT = "Inter, system-ui, sans-serif";
export const STAR = "path://M0-10 2.9-4 9.5-3.1 4.8 1.5 5.9 8.1 0 5-5.9 8.1-4.8 1.5-9.5-3.1-2.9-4Z";

export function colourOf(place: number | null): string {
  return place === null ? MUTED : COLOURS[place % COLOURS.length]!;
}

/** Shape tells the parties apart as well, for print and past the sixth colour. */
export function symbolOf(place: number): string {
  return SYMBOLS[place % SYMBOLS.length]!;
}

export type Range = readonly [min: number, max: number];

/** 0 to 1, widened in tenths to hold the values. */
export function utilityRange(...lists: ArrayLike<number>[]): Range {
  let [min, max] = [0, 1];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (list[i]! < min) min = list[i]!;
      if (list[i]! > max) max = list[i]!;
    }
  }
  return [Math.floor(min * 10 + 1e-4) / 10, Math.ceil(max * 10 - 1e-4) / 10];
}

export function valueAxis(name: string, [min, max]: Range, nameGap = 28): XAXisComponentOption & YAXisComponentOption {
  return {
    type: "value",
    name,
    min,
    max,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { color: INK, fontWeight: 500, fontSize: 13 },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: MUTED, hideOverlap: true },
    splitLine: { lineStyle: { color: LINE } },
  };
}

export const ALL_BIDS = "All bids";
export const RESERVATION = "Reservation value";
/** Legend entries that the series' own look would not explain. */
const KEYS = new Map([
  [ALL_BIDS, { icon: "circle" }],
  [RESERVATION, { icon: "path://M0 0h6v2H0zM9 0h6v2H9zM18 0h6v2h-6z", itemStyle: { color: MUTED } }],
]);
const LEGEND_ROW = 24;

/** A legend under the plot, and a plot that leaves room for as many rows as the legend needs at this width. */
export function legendLayout(names: readonly string[], width: number): Pick<EChartsOption, "grid" | "legend"> {
  let rows = 1;
  let used = 0;
  for (const name of names) {
    const needed = 31 + 6.3 * name.length;
    if (used > 0 && used + needed > width) [rows, used] = [rows + 1, 0];
    used += needed;
  }
  return {
    grid: { left: 54, right: 16, top: 14, bottom: 52 + rows * LEGEND_ROW, outerBoundsMode: "none" },
    legend: {
      data: names.map((name) => ({ name, ...KEYS.get(name) })),
      bottom: 0,
      padding: 2,
      itemWidth: 13,
      itemHeight: 11,
      itemGap: 12,
      selectedMode: false,
      textStyle: { color: INK, fontSize: 12 },
    },
  };
}

/** Calls `render` once the font has loaded, since a canvas is not redrawn when a font arrives. */
export function afterFontLoads(render: () => void): void {
  document.fonts.load(`1em ${FONT}`).then(render, render);
}

/** An axis of names, the first on top, and the room that it needs on the left. */
export function nameAxis(names: readonly string[], width: number): { axis: YAXisComponentOption; room: number } {
  const room = Math.min(24 + 7.4 * Math.max(...names.map(({ length }) => length)), width * 0.36);
  const axisLabel = {
    color: INK,
    fontSize: 13,
    fontWeight: 500,
    interval: 0,
    width: room - 10,
    overflow: "truncate",
  } as const;
  const hidden = { show: false };
  return {
    axis: { type: "category", data: [...names], inverse: true, axisLine: hidden, axisTick: hidden, axisLabel },
    room,
  };
}
