// The insides of placement by levels, as releases have exported them. Use `placeForWires`, or `@floorplan/chips`.
import type { Layout, Netlist, Search } from '@floorplan/core';
import { coarsen as toLevels, type Level as OneLevel } from './coarsen.js';
import { EdgePins as PinsOnEdge } from './edge-pins.js';
import { HypergraphBuilder as Builder, type Hypergraph as Graph } from './hypergraph.js';
import { layOutClusters as layOut, uncluster as toFinerLevel } from './multilevel.js';
import { placeLevel, type PricedLayout, type Site as LevelSite } from './place-level.js';

/** @deprecated */
export const coarsen = toLevels;
/** @deprecated */
export const layOutClusters = layOut;
/** @deprecated */
export const spread: (graph: Graph, start: PricedLayout, site: Site) => Search<PricedLayout> =
  placeLevel;
/** @deprecated */
export const uncluster = toFinerLevel;
/** @deprecated */
export class EdgePins extends PinsOnEdge {}
/** @deprecated */
export class HypergraphBuilder extends Builder {}
/** @deprecated */
export type Hypergraph = Graph;
/** @deprecated */
export type Level = OneLevel;
/** @deprecated */
export interface Site extends Omit<LevelSite, 'review'> {
  readonly review?: (netlist: Netlist, layout: Layout) => void;
}
/** @deprecated */
export type Spread = PricedLayout;
