import { Option, type Command } from 'commander';
import {
  SIDES,
  type Limits,
  type ObjectiveOptions,
  type Point,
  type Rect,
  type Size,
} from '@floorplan/core';
import type { Constraints } from '@floorplan/solver';
import * as values from './values.js';

const MOST_THREADS = 256;

export function examples(...commandLines: string[]): string {
  return ['\nExamples:', ...commandLines.map((line) => `  floorplan ${line}`)].join('\n');
}

/** Adds groups of flags to a command. */
export function withFlags(command: Command, ...groups: ((command: Command) => void)[]): Command {
  for (const addGroup of groups) addGroup(command);
  return command.optionsGroup('Options:');
}

export interface ConstraintFlags extends Omit<Constraints, 'outline' | 'keepouts' | 'grid'> {
  grid?: Point;
  outline?: Size | false;
  keepout?: Rect[];
  floorsetFreedoms?: boolean;
}

export function constraintFlags(command: Command): void {
  const { aspectRange, fixedPlace, nonNegative, perAxis, positive, rect, repeated, size } = values;
  command
    .optionsGroup("Constraints, on top of the file's own:")
    .option('--outline <WxH>', 'a fixed outline', size)
    .option('--no-outline', "ignore the file's outline")
    .option('--whitespace <R>', 'a square outline of module area × (1 + R)', nonNegative)
    .option('--aspect <MIN:MAX>', "limits on the chip's height / width", aspectRange)
    .option('--no-rotate', 'turn no module')
    .option('--fill <F>', 'let soft modules be polygons that fill F of their boxes', values.fill)
    .option('--spacing <X[,Y]>', 'the least gap between modules', perAxis(nonNegative))
    .option('--grid <X[,Y]>', 'the grid of lower-left corners', perAxis(positive))
    .option('--keepout <X,Y,W,H>', 'an area to leave empty (repeatable)', repeated(rect))
    .option('--fixed <NAME=X,Y>', 'a module that stays put (repeatable)', repeated(fixedPlace));
  for (const side of SIDES) {
    command.option(`--${side} <A,B>`, `modules that touch the ${side} side`, repeated(String));
  }
}

/** For the commands that read a problem, as it is no rule that a result records. */
export function freedomsFlag(command: Command): void {
  command.option('--floorset-freedoms', 'soft modules need 1% less area, at an aspect of up to 10');
}

export interface StrictFlag {
  strict?: boolean;
}

export function strictFlag(command: Command): void {
  command.option('--strict', 'pass over the rules and the objective that the solution records');
}

/** Its values gather under `terms`, as in `ObjectiveOptions`. */
function termOption(): Option {
  const description = 'add WEIGHT × a cost term: see "floorplan list" (repeatable)';
  const option = new Option('--term <NAME=WEIGHT>', description).argParser(values.termWeights);
  option.attributeName = () => 'terms';
  return option;
}

export function objectiveFlags(command: Command): void {
  const choice = (flags: string, description: string, choices: string[]): Option =>
    new Option(flags, description).choices(choices);
  command
    .optionsGroup('Cost:')
    .addOption(
      choice('--objective <O>', 'what to minimise', [
        'area',
        'wirelength',
        'balanced',
        'width',
        'height',
      ]),
    )
    .option('--lambda <X>', 'minimise area + X × wirelength', values.nonNegative)
    .addOption(termOption())
    .addOption(choice('--wirelength <M>', 'how nets are measured', ['hpwl', 'pairwise']))
    .addOption(choice('--pins <P>', 'where pins lie on their modules', ['offset', 'center']));
}

/** The objective flags alone, out of all of a command's flags. */
export function objectiveOptions(flags: ObjectiveOptions): ObjectiveOptions {
  const { objective, lambda, wirelength, pins, terms } = flags;
  return { objective, lambda, wirelength, pins, terms };
}

export interface ThreadFlags {
  threads?: number;
  plugin?: string[];
}

export function pluginFlag(command: Command): void {
  command.option(
    '--plugin <MODULE>',
    'also load the plug-ins that this package or file exports (repeatable)',
    values.repeated(String),
  );
}

export function threadFlags(command: Command): void {
  const count = values.wholeNumber(1, MOST_THREADS);
  command.option('--threads <N>', 'worker threads (default: all cores)', count);
  pluginFlag(command);
}

export interface SearchFlags extends Limits, ThreadFlags {
  seed: number;
  /** Undefined where neither the flag nor its --no- form was given. */
  start?: boolean;
  refine?: boolean;
}

export function searchFlags(command: Command): void {
  command
    .optionsGroup('Search:')
    .option('--time <S>', 'the budget in wall-clock seconds', values.positive)
    .option('--moves <N>', 'the budget in moves, for a reproducible result', values.wholeNumber(0))
    .option('--seed <N>', 'the first seed', values.wholeNumber(0), 1)
    .option('--start', 'begin from a constructed floorplan')
    .option('--no-start', 'begin from a random floorplan')
    .option('--refine', 'improve the floorplan after annealing')
    .option('--no-refine', 'keep the floorplan as annealing leaves it');
  threadFlags(command);
}

export interface ResultFlags {
  out?: string[];
  json?: boolean;
  nets?: boolean;
  congestion?: boolean;
  colorBy?: string;
}

export function colorOption(): Option {
  const description = 'colour the modules in pictures by one of their attributes';
  return new Option('--color-by <NAME>', description).conflicts('congestion');
}

export function resultFlags(command: Command): void {
  command
    .optionsGroup('Output:')
    .option(
      '--out <FILE>',
      'write .json, .svg, .png, .csv, .pl, .rpt, .floorplan, .flp or .iccad; for a chip, .tcl, .cfg, .librelane.json, .def or .pl (repeatable)',
      values.repeated(String),
    )
    .option('--nets', 'draw the nets in pictures')
    .option('--congestion', 'draw the density of the wires in pictures, as a heat map')
    .addOption(colorOption())
    .option('--json', 'print only the result JSON');
}
