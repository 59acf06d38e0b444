import type { EChartsOption } from "echarts";
import { CustomChart, LineChart, ScatterChart } from "echarts/charts";
import { GridComponent, LegendPlainComponent } from "echarts/components";
import { type EChartsType, init, use as register } from "echarts/core";
import { CanvasRenderer } from "echarts/renderers";
import { ImageDown } from "lucide-react";
import {
  type CSSProperties,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from "react";
import { IconButton } from "../ui/button.tsx";
import { Card, type CardProps } from "../ui/card.tsx";
import { download } from "../ui/download.ts";
import { FONT } from "./theme.ts";

register([CustomChart, LineChart, ScatterChart, GridComponent, LegendPlainComponent, CanvasRenderer]);

/** Where the pointer is, in the axes' units, and how many pixels one unit of each axis takes. */
export interface Pointer {
  readonly x: number;
  readonly y: number;
  readonly xScale: number;
  readonly yScale: number;
}

interface ChartProps extends CardProps {
  readonly title: string;
  /** What the picture shows, for those who cannot see it. */
  readonly description: string;
  readonly height: number;
  /** Its data is still being worked out. */
  readonly busy?: boolean;
  /** The chart is drawn again whenever this function changes. */
  readonly option: (width: number) => EChartsOption;
  /** The tooltip's content. React renders it, because ECharts' own tooltip would treat names as HTML. */
  readonly tooltipAt?: (pointer: Pointer) => ReactNode;
}

/** A card with a chart that can be saved as a picture. */
export function Chart({
  description,
  height,
  busy,
  option,
  tooltipAt,
  actions,
  children,
  ...card
}: ChartProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>(null);
  const [tooltip, setTooltip] = useState<{ content: ReactNode; style: CSSProperties } | null>(null);

  const draw = useEffectEvent((): void => {
    const width = chart.current!.getWidth();
    chart.current!.setOption(
      { animation: false, textStyle: { fontFamily: FONT }, ...option(width) },
      { replaceMerge: ["series"] },
    );
  });

  useEffect(() => {
    const host = element.current!;
    const instance = init(host);
    chart.current = instance;
    const observer = new ResizeObserver(() => {
      const { clientWidth, clientHeight } = host;
      if (clientWidth === instance.getWidth() && clientHeight === instance.getHeight()) return;
      setTooltip(null);
      instance.resize();
      draw();
    });
    observer.observe(host);
    return () => {
      observer.disconnect();
      instance.dispose();
    };
  }, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `draw` reads the option
  useEffect(() => draw(), [option]);

  const hover = ({ clientX, clientY }: PointerEvent): void => {
    if (!tooltipAt || !chart.current) return;
    const box = element.current!.getBoundingClientRect();
    const [left, top] = [clientX - box.left, clientY - box.top];
    const at = (offset: number): number[] =>
      chart.current!.convertFromPixel({ gridIndex: 0 }, [left + offset, top + offset]) ?? [];
    const [[x = NaN, y = NaN], [nextX = NaN, nextY = NaN]] = [at(0), at(1)];
    const content = tooltipAt({ x, y, xScale: 1 / Math.abs(nextX - x), yScale: 1 / Math.abs(nextY - y) });
    const style = {
      ...(left < box.width / 2 ? { left: left + 14 } : { right: box.width - left + 14 }),
      ...(top < box.height / 2 ? { top: top + 8 } : { bottom: box.height - top + 8 }),
    };
    setTooltip(content ? { content, style } : null);
  };

  const save = (): void => {
    const picture = chart.current!.getDataURL({ pixelRatio: 3, backgroundColor: "#fff" });
    download(`${card.title.toLowerCase().replaceAll(" ", "-")}.png`, picture);
  };

  return (
    <Card
      {...card}
      actions={
        <>
          {actions}
          <IconButton label={`Save “${card.title}” as a picture`} icon={ImageDown} onClick={save} />
        </>
      }
    >
      <div
        className="chart"
        style={{ height }}
        onPointerMove={hover}
        onPointerDown={hover}
        onPointerLeave={({ pointerType }) => pointerType === "mouse" && setTooltip(null)}
      >
        <div ref={element} className="chart-canvas" role="img" aria-label={description} aria-busy={busy} />
        {tooltip && (
          <div className="tooltip" role="tooltip" style={tooltip.style}>
            {tooltip.content}
          </div>
        )}
      </div>
      {children}
    </Card>
  );
}
