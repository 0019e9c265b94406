import { lineChart, seriesColor } from '@floorplan/render';
import type { AxisOptions, LineChartOptions, Marker, Series } from '@floorplan/render';

export const CHART_WIDTH = 540;
export const CHART_HEIGHT = 380;
const GUIDE_COLOR = '#1b2433';
const MARKERS: readonly Marker[] = ['circle', 'square', 'triangle', 'diamond'];
/** The legend's lines take room from the plot, so a chart of many series is made taller. */
const HEIGHT_PER_SERIES = 8;

export type Look = Required<Pick<Series, 'color' | 'marker' | 'dashed'>>;
export type LookOf = (contestant: string) => Look;
export type ChartSeries = Series & Look;
export type Axis = AxisOptions & { readonly label: string };

/** A chart as data, which SVG, CSV and LaTeX each set in their own way. */
export interface Chart extends Pick<LineChartOptions, 'steps' | 'dots' | 'labels' | 'rules'> {
  /** Words from which its file's name and its label are made. */
  readonly name: string;
  readonly title: string;
  /** How to read it, in sentences. */
  readonly caption: string;
  readonly x: Axis;
  /** Without it, y only puts the series in `rows`. */
  readonly y?: Axis;
  /** From the top down. */
  readonly rows?: readonly { readonly y: number; readonly name: string }[];
  readonly series: readonly ChartSeries[];
  /** The series are the parts of a bar in each row. */
  readonly stacked?: boolean;
  /** In place of a line chart. */
  readonly draw?: () => string;
}

/** A contestant looks the same in every chart, and is dashed where its colour is taken. */
export function looksOf(contestants: readonly string[]): LookOf {
  return (name) => {
    const index = contestants.indexOf(name);
    const color = seriesColor(index);
    const uses = contestants.slice(0, index).filter((_, earlier) => seriesColor(earlier) === color);
    return { color, marker: MARKERS[index % MARKERS.length], dashed: uses.length % 2 === 1 };
  };
}

/** A line that is no contestant's. */
export function guide(name: string, points: Series['points']): ChartSeries {
  const look = { color: GUIDE_COLOR, marker: 'circle', dashed: false } as const;
  return { name, points, ...look, line: true, dots: false };
}

export function toSvg({ series, draw, x, y, steps, dots, labels, rules }: Chart): string {
  const size = { width: CHART_WIDTH, height: CHART_HEIGHT + HEIGHT_PER_SERIES * series.length };
  return draw?.() ?? lineChart(series, { ...size, x, y, steps, dots, labels, rules });
}
