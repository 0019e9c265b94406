import type { Random } from '@floorplan/core';
import { addFixedBox, HypergraphBuilder, type Hypergraph } from './hypergraph.js';
import { CLUSTERING } from './parameters.js';

/** One of ever coarser views of a netlist. */
export interface Level {
  readonly graph: Hypergraph;
  /** By block of the next finer level, its block here. The finest has none. */
  readonly clusterOf?: Int32Array;
}

/** The graph itself, and then levels of clusters until one has at most `fewest`. Macros stay as they are. */
export function coarsen(graph: Hypergraph, fewest: number, random: Random): Level[] {
  return [{ graph }, ...coarserLevels(graph, fewest, random)];
}

/** Makes each level only when it is asked for, as that is slow for a large graph. */
export function* coarserLevels(
  graph: Hypergraph,
  fewest: number,
  random: Random,
): Generator<Level, void> {
  for (let fine = graph; clustersIn(fine) > fewest;) {
    const wanted = Math.max(fewest, Math.floor(clustersIn(fine) / CLUSTERING.ratio));
    const clusterOf = new Clustering(fine, wanted).run(random);
    const coarse = contract(fine, clusterOf);
    if (clustersIn(coarse) > Math.max(wanted, CLUSTERING.stalled * clustersIn(fine))) break;
    yield { graph: (fine = coarse), clusterOf };
  }
}

const clustersIn = ({ area, macroCount }: Hypergraph): number => area.length - macroCount;

/** Each block that is still alone joins the neighbour to which it is tied most for their area. */
class Clustering {
  /** By block, the first block of its cluster. */
  private readonly leader: Int32Array;
  /** By leader. */
  private readonly area: Float64Array;
  private readonly tie: Float64Array;
  private readonly neighbours: number[] = [];
  private readonly mostArea: number;
  /** For blocks without such a neighbour: the latest cluster with the same company. */
  private readonly byCompany = new Map<string, number>();

  constructor(
    private readonly graph: Hypergraph,
    private readonly wanted: number,
  ) {
    this.leader = new Int32Array(graph.area.length).map((_, block) => block);
    this.area = graph.area.slice();
    this.tie = new Float64Array(graph.area.length);
    const total = graph.area.subarray(graph.macroCount).reduce((sum, area) => sum + area, 0);
    this.mostArea = (CLUSTERING.ratio * total) / wanted;
  }

  run(random: Random): Int32Array {
    const { graph, leader, area } = this;
    let count = clustersIn(graph);
    for (const index of random.permutation(count)) {
      if (count <= this.wanted) break;
      const block = graph.macroCount + index;
      if (area[block] !== graph.area[block]) continue;
      const partner = this.closestTo(block) ?? this.inSameCompany(block);
      if (partner === undefined) continue;
      leader[block] = partner;
      area[partner] += area[block];
      count--;
    }
    let next = 0;
    const numbers = leader.map((first, block) => (first === block ? next++ : -1));
    return leader.map((first) => numbers[first]);
  }

  private closestTo(block: number): number | undefined {
    const { leader, area, tie, neighbours } = this;
    const { netStart, blockNets, pinStart, pinBlock, weight, macroCount } = this.graph;
    for (let at = netStart[block]; at < netStart[block + 1]; at++) {
      const net = blockNets[at];
      const pins = pinStart[net + 1] - pinStart[net];
      if (pins > CLUSTERING.largestNet) continue;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        const other = leader[pinBlock[pin]];
        if (other === block || other < macroCount) continue;
        if (tie[other] === 0) neighbours.push(other);
        tie[other] += weight[net] / (pins - 1);
      }
    }
    let closest: number | undefined;
    let best = 0;
    for (const other of neighbours) {
      const together = area[other] + area[block];
      const rating = together <= this.mostArea ? tie[other] / together : 0;
      tie[other] = 0;
      if (rating <= best) continue;
      best = rating;
      closest = other;
    }
    neighbours.length = 0;
    return closest;
  }

  /** Blocks that hang on the same macros and large nets belong near each other too. */
  private inSameCompany(block: number): number | undefined {
    const { netStart, blockNets, pinStart, pinBlock, macroCount } = this.graph;
    const company = new Set<number>();
    for (let at = netStart[block]; at < netStart[block + 1]; at++) {
      const net = blockNets[at];
      if (pinStart[net + 1] - pinStart[net] > CLUSTERING.largestNet) {
        company.add(~net);
        continue;
      }
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        if (pinBlock[pin] === block) continue;
        if (pinBlock[pin] >= macroCount) return undefined;
        company.add(pinBlock[pin]);
      }
    }
    const key = [...company].sort().join();
    const partner = this.byCompany.get(key);
    if (partner !== undefined && this.area[partner] + this.area[block] <= this.mostArea)
      return partner;
    this.byCompany.set(key, block);
    return undefined;
  }
}

function contract(fine: Hypergraph, clusterOf: Int32Array): Hypergraph {
  const { netCount, pinStart, pinBlock, pinOffsetX, pinOffsetY, weight, toEdge } = fine;
  const area = new Float64Array(
    clusterOf.reduce((last, cluster) => Math.max(last, cluster), -1) + 1,
  );
  clusterOf.forEach((cluster, block) => (area[cluster] += fine.area[block]));
  const builder = new HypergraphBuilder(area, fine.macroCount, {
    nets: netCount,
    pins: pinBlock.length,
  });
  for (let net = 0; net < netCount; net++) {
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      builder.addPin(clusterOf[pinBlock[pin]], pinOffsetX[pin], pinOffsetY[pin]);
    }
    addFixedBox(builder, fine, net);
    builder.endNet(weight[net], toEdge[net] === 1, fine.stretchOf?.get(net));
  }
  return builder.finish(fine.constant);
}
