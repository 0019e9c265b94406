import { InputError, moduleArea, shapePolygon } from '@floorplan/core';
import type { Module, Net, Problem } from '@floorplan/core';
import type { OutputFile, Warn } from '../format.js';
import { withoutExtension } from '../text/file-name.js';
import { joinLines } from '../text/line.js';
import { printPlLine } from '../text/pl-line.js';
import { isPlainName, nameRefusal } from '../text/plain-names.js';
import { lossesOf, type Capacity } from './losses.js';
import { netLabel } from './nets.js';
import { clockwise } from './polygon.js';
import { printPower, withoutPower } from './power.js';

const CAPACITY: Capacity = {
  problem: ['version', 'name', 'modules', 'terminals', 'nets'],
  module: ['name', 'width', 'height', 'area', 'aspect', 'polygon', 'fixed'],
};

/** All files but the `.power` are always written, so that none is left over from an earlier problem. */
export function writeBookshelf(problem: Problem, fileName: string, warn: Warn): OutputFile[] {
  const refusal = nameRefusal([...problem.modules, ...problem.terminals]);
  if (refusal) throw new InputError(refusal, { file: fileName });
  const rest = { ...problem, modules: problem.modules.map(withoutPower) };
  for (const loss of lossesOf(rest, CAPACITY)) warn(`Bookshelf cannot hold ${loss}`);

  const nets = withUsableNames(problem.nets, warn);
  const base = withoutExtension(fileName);
  const power = printPower(problem.modules);
  return [
    { name: fileName, content: printBlocks(problem) },
    { name: `${base}.nets`, content: printNets(nets, problem) },
    { name: `${base}.pl`, content: printPlaces(problem) },
    { name: `${base}.wts`, content: printWeights(nets) },
    ...(power ? [{ name: `${base}.power`, content: power }] : []),
  ];
}

/** Weights are tied to nets by name, so names must be plain and distinct, or be left out. */
function withUsableNames(nets: readonly Net[], warn: Warn): readonly Net[] {
  const labels = nets.map(({ name }, index) => netLabel(name, index));
  if (labels.every(isPlainName) && new Set(labels).size === nets.length) return nets;
  warn("Bookshelf cannot hold the nets' names, as some repeat or are not plain words");
  return nets.map((net) => ({ ...net, name: undefined }));
}

function printBlocks({ modules, terminals }: Problem): string {
  const soft = modules.filter(({ kind }) => kind === 'soft').length;
  return joinLines([
    'UCSC blocks 1.0\n',
    `NumSoftRectangularBlocks : ${soft}`,
    `NumHardRectilinearBlocks : ${modules.length - soft}`,
    `NumTerminals : ${terminals.length}\n`,
    ...modules.map(printBlock),
    ...terminals.map(({ name }) => `${name} terminal`),
  ]);
}

function printBlock(module: Module): string {
  if (module.kind === 'soft') {
    return `${module.name} softrectangular ${module.area} ${module.aspect.join(' ')}`;
  }
  const area = moduleArea(module);
  const shape = module.shapes.find(({ width, height }) => width * height === area);
  // Tools that take the third corner for the size expect this order.
  const polygon = clockwise(shapePolygon(shape ?? module.shapes[0], { x: 0, y: 0 }));
  const corners = polygon.map(([x, y]) => `(${x}, ${y})`);
  return `${module.name} hardrectilinear ${corners.length} ${corners.join(' ')}`;
}

function printNets(nets: readonly Net[], { modules, terminals }: Problem): string {
  const degree = (net: Net): number => net.pins.length + net.terminals.length;
  const percent = (fraction: number): string => `%${Number((100 * fraction).toPrecision(15))}`;
  const printNet = (net: Net): string =>
    [
      `NetDegree : ${degree(net)} ${net.name ?? ''}`.trimEnd(),
      ...net.pins.map(({ module, x, y }) =>
        x || y
          ? `${modules[module].name} B : ${percent(x)} ${percent(y)}`
          : `${modules[module].name} B`,
      ),
      ...net.terminals.map((index) => `${terminals[index].name} B`),
    ].join('\n');
  return joinLines([
    'UCLA nets 1.0\n',
    `NumNets : ${nets.length}`,
    `NumPins : ${nets.reduce((sum, net) => sum + degree(net), 0)}\n`,
    ...nets.map(printNet),
  ]);
}

function printPlaces({ modules, terminals }: Problem): string {
  return joinLines([
    'UCLA pl 1.0\n',
    ...modules.map(({ name, fixed }) =>
      printPlLine({ name, x: 0, y: 0, ...fixed, fixed: !!fixed }),
    ),
    ...terminals.map(printPlLine),
  ]);
}

function printWeights(nets: readonly Net[]): string {
  const lines = nets.flatMap(({ name, weight }, index) =>
    weight === 1 ? [] : `${netLabel(name, index)} ${weight}`,
  );
  return joinLines(['UCLA wts 1.0\n', ...lines]);
}
