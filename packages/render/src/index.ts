export { renderFloorplan } from './floorplan/render-floorplan.js';
export type { FloorplanOptions } from './floorplan/render-floorplan.js';
export { renderDiagram } from './render-diagram.js';
export type { DiagramOptions } from './render-diagram.js';
export { renderTree } from './render-tree.js';
export type { TreeOptions } from './render-tree.js';

export type { AxisOptions } from './charts/axis.js';
export { boxPlot } from './charts/box-plot.js';
export type { BoxPlotOptions, Distribution } from './charts/box-plot.js';
export type { Marker } from './charts/markers.js';
export type { ChartOptions } from './charts/plot.js';
export { rankDiagram } from './charts/rank-diagram.js';
export type { RankDiagramOptions, Ranked } from './charts/rank-diagram.js';
export { stackedBars } from './charts/stacked-bars.js';
export { lineChart, scatterChart } from './charts/xy-charts.js';
export type { LineChartOptions, ScatterChartOptions, Series } from './charts/xy-charts.js';

// For pages that set text and keys beside the pictures
export { seriesColor } from './palette.js';
export type { Theme } from './palette.js';
export { formatFigure } from './text.js';
