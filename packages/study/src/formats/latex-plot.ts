import type { Axis, Chart, ChartSeries } from '../figures/chart.js';
import { clipForLatex } from './latex-text.js';
import { roughly } from './wording.js';

const MARKS = { circle: '*', square: 'square*', triangle: 'triangle*', diamond: 'diamond*' };
/** In cm. */
const HEIGHT = { plot: 4.8, row: 0.45, most: 15 };
/** The legend has as many columns as its longest name leaves room for. */
const LEGEND = { characters: 78, sample: 9 };
const LONGEST_LABEL = 48;
/** TeX stops at a coordinate some metres off the page, so those far above a limit are brought down. */
const MOST_BEYOND_LIMIT = 2;
const STACKED = [
  'xbar stacked, bar width=7pt, enlarge x limits=upper, legend columns=-1',
  'legend style={at={(0.5,1)}, anchor=south, draw=none, column sep=3pt, font=\\scriptsize}',
];

const digits = (value: number): number => Number(value.toPrecision(8));
const words = (text: string): string => `{${clipForLatex(text, LONGEST_LABEL)}}`;

/** The lines of a pgfplots picture that holds the chart's data, and is as wide as the text. */
export function setPlot(chart: Chart): string[] {
  const series = chart.series.filter(({ points }) => points.length > 0);
  const options = [
    'scale only axis, grid=major, grid style={black!10}, scaled ticks=true',
    'font=\\footnotesize',
    ...axisOptions('x', chart.x),
    ...(chart.y ? [...axisOptions('y', chart.y), ...legendOptions(series)] : rowOptions(chart)),
    ...(chart.stacked ? STACKED : []),
  ];
  const rules = (chart.rules ?? []).map(
    ({ x, label }) =>
      `\\draw[dotted] ({axis cs:${digits(x)},1} |- {rel axis cs:0,1}) -- ({axis cs:${digits(x)},1} |- {rel axis cs:0,0}) ` +
      `node[rotate=90, anchor=north west, font=\\scriptsize] ${words(label)};`,
  );
  const labels = (chart.labels ? series : [])
    .flatMap(({ points }) => points)
    .map(
      ({ x, y, label = '' }) =>
        `\\node[above, font=\\tiny] at (axis cs:${digits(x)},${digits(y)}) ${words(label)};`,
    );
  const body = [...series.flatMap((own) => setSeries(own, chart)), ...rules, ...labels];
  return [
    '\\begin{tikzpicture}',
    '\\begin{axis}[',
    ...options.map((option) => `  ${option},`),
    ']',
    ...body.map((line) => `  ${line}`),
    '\\end{axis}',
    '\\end{tikzpicture}',
  ];
}

function axisOptions(name: 'x' | 'y', { label, log, min, max, ticks }: Axis): string[] {
  return [
    `${name}label=${words(label)}`,
    `${name}ticklabel style={/pgf/number format/fixed, /pgf/number format/precision=4}`,
    ticks !== undefined &&
      `${name}tick={${ticks.map(digits)}}, ${name}ticklabels={${ticks.map((tick) => `{${roughly(tick)}}`)}}`,
    log === true && `${name}mode=log`,
    min !== undefined && `${name}min=${digits(min)}`,
    max !== undefined && `${name}max=${digits(max)}`,
  ].filter((option) => option !== false);
}

function legendOptions(series: readonly ChartSeries[]): string[] {
  const longest = Math.min(LONGEST_LABEL, Math.max(...series.map(({ name }) => name.length)));
  const columns = Math.floor(LEGEND.characters / (longest + LEGEND.sample));
  return [
    `width=0.8\\linewidth, height=${HEIGHT.plot}cm, legend columns=${columns}, legend cell align=left`,
    'legend style={at={(0.5,1.08)}, anchor=south, draw=none, column sep=3pt, font=\\scriptsize}',
  ];
}

function rowOptions({ rows = [] }: Chart): string[] {
  const [top, bottom] = [Math.min(0, rows[0].y - 0.6), rows[rows.length - 1].y + 0.6];
  const height = Math.min(HEIGHT.row * (bottom - top), HEIGHT.most);
  return [
    `width=0.5\\linewidth, height=${digits(height)}cm, y dir=reverse, ymin=${digits(top)}, ymax=${digits(bottom)}`,
    `ytick={${rows.map(({ y }) => digits(y))}}`,
    `yticklabels={${rows.map(({ name }) => `{${clipForLatex(name, (2 * LONGEST_LABEL) / 3)}}`)}}`,
  ];
}

function setSeries(series: ChartSeries, chart: Chart): string[] {
  const {
    name,
    color,
    marker,
    dashed,
    line = true,
    dots = chart.dots ?? series.points.length === 1,
  } = series;
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const hasWhiskers = series.points.some(({ spread }) => spread);
  const paint = `{rgb,255:red,${red};green,${green};blue,${blue}}`;
  const style = chart.stacked
    ? [`draw=none, fill=${paint}`]
    : [
        `color=${paint}`,
        line
          ? `thick${dashed ? ', dashed' : ''}${chart.steps ? ', const plot' : ''}`
          : 'only marks',
        dots ? `mark=${MARKS[marker]}, mark size=1.8pt, mark options={solid}` : 'mark=none',
        ...(hasWhiskers ? ['error bars/.cd, y dir=both, y explicit, error bar style={solid}'] : []),
      ];
  const ceiling = MOST_BEYOND_LIMIT * (chart.y?.max ?? Infinity);
  const coordinates = series.points.map(({ x, y, spread }) => {
    const whisker = spread
      ? ` += (0,${digits(spread[1] - y)}) -= (0,${digits(y - spread[0])})`
      : '';
    return `  (${digits(x)},${digits(Math.min(y, ceiling))})${whisker}`;
  });
  return [
    `\\addplot[${style.join(', ')}] coordinates {`,
    ...coordinates,
    '};',
    ...(chart.y || chart.stacked ? [`\\addlegendentry${words(name)}`] : []),
  ];
}
