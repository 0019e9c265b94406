import { micro } from '../micro/index.js';
import type { Table } from '../page/table.js';
import { area, whitespace } from './area.js';
import { boundary } from './boundary.js';
import { chips } from './chips.js';
import { congestion } from './congestion.js';
import { encodings, gpePaper, published, speed, wongLiu } from './encodings.js';
import { exact, exactReach, exactWirelength, korfSquares } from './exact.js';
import { floorSet } from './floorset.js';
import { fromStart } from './from.js';
import { genetic } from './genetic.js';
import { iccad } from './iccad.js';
import { metamorphic } from './metamorphic.js';
import { oneMore } from './one-more.js';
import { parquet } from './parquet.js';
import { plantedProblems } from './planted.js';
import { python } from './python.js';
import { boxes, unequal } from './robustness.js';
import { routed } from './routed.js';
import { shapes } from './shapes.js';
import { smallOptima } from './small-optima.js';
import { threads } from './threads.js';
import { buses, large, outlines, soft, wirelength } from './wirelength.js';

/** In the order of the page. */
export const TABLES: readonly Table[] = [
  ...[wirelength, soft, area, whitespace, parquet, threads, outlines, large, buses],
  ...[exact, exactReach, korfSquares, exactWirelength],
  ...[
    unequal,
    boxes,
    plantedProblems,
    metamorphic,
    oneMore,
    fromStart,
    floorSet,
    shapes,
    iccad,
    congestion,
    chips,
    routed,
  ],
  ...[
    encodings,
    gpePaper,
    published,
    wongLiu,
    boundary,
    smallOptima,
    genetic,
    speed,
    python,
    micro,
  ],
];
