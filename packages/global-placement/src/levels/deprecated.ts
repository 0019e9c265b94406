// The insides of placement by levels, as releases have exported them. Use `placeGlobally`, or `@floorplan/chips`.
import * as insides from '../internal/index.js';
import { uncluster as toFinerLevel } from './multilevel.js';
import type { PricedLayout } from './place-level.js';

/** @deprecated */
export const coarsen = insides.coarsen;
/** @deprecated */
export const layOutClusters = insides.layOutClusters;
/** @deprecated */
export const spread = insides.placeLevel;
/** @deprecated */
export const uncluster = toFinerLevel;
/** @deprecated */
export class EdgePins extends insides.EdgePins {}
/** @deprecated */
export class HypergraphBuilder extends insides.HypergraphBuilder {}
/** @deprecated */
export type Hypergraph = insides.Hypergraph;
/** @deprecated */
export type Level = insides.Level;
/** @deprecated */
export type Site = insides.Site;
/** @deprecated */
export type Spread = PricedLayout;
