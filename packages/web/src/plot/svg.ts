import type { EChartsOption } from "echarts";
import { LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, LegendPlainComponent } from "echarts/components";
import { init, use as register } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";

register([LineChart, ScatterChart, GridComponent, LegendPlainComponent, SVGRenderer]);

/** Fonts that every viewer and every publisher has. */
const FONT = "Helvetica, Arial, sans-serif";

export interface Panel {
  readonly width: number;
  readonly option: (width: number) => EChartsOption;
}

/** The panel's elements, without the root element and the style sheet for hovering that ECharts puts around them. */
function elementsOf({ width, option }: Panel, height: number): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  const { legend, ...rest } = option(width);
  // Without a canvas ECharts can only estimate a text's width, and the viewer's font may be wider.
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: FONT },
    ...rest,
    ...(legend && { legend: { ...legend, itemGap: 22 } }),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg
    .slice(svg.indexOf(">") + 1, svg.lastIndexOf("</svg>"))
    .replace(/<style\b.*?<\/style>/s, "")
    .replace(/<[^>]+>/g, (tag) => tag.replace(/ (?:class|ecmeta_\w+)="[^"]*"/g, ""));
}

/** One picture with the panels side by side, on white. */
export function svgOf(panels: readonly Panel[], height: number): string {
  let width = 0;
  const groups = panels.map((panel) => {
    const group = `<g transform="translate(${width} 0)">${elementsOf(panel, height)}</g>`;
    width += panel.width;
    return group;
  });
  const size = `width="${width}" height="${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}">\n<rect ${size} fill="#fff"/>\n${groups.join("\n")}\n</svg>\n`;
}
