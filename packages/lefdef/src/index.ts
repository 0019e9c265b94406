export type {
  Design,
  Instance,
  Library,
  Master,
  Nets,
  Place,
  Port,
  Region,
  RoutingLayer,
  Tracks,
} from './design.js';
export { readDef } from './def/read-def.js';
export { gzipped, writeDef } from './def/write-def.js';
export type { NewPlace } from './def/edits.js';
export { readLef } from './lef/read-lef.js';
export { LIMITS } from './limits.js';
export { namePattern, withoutEscapes } from './patterns.js';
export { readCfg, readMacros, writeCfg, writeMacros } from './placements/librelane.js';
export type { MacroPlace } from './placements/macro-place.js';
export { readTcl, writeTcl } from './placements/openroad.js';
export type { StreamedFile } from './text/stream.js';
