import { constraintMembers, moduleArea } from '@floorplan/core';
import type { Module, Net, Problem, Result } from '@floorplan/core';
import { requiredSides } from '@floorplan/core/internal';
import { formatFigure } from '@floorplan/render';
import type { ReactElement } from 'react';
import { Facts } from '../components/facts.js';
import { Choice } from '../components/fields.js';
import { count, formatSize } from '../wording.js';

const MOST_NETS_LISTED = 100;
const MOST_ENDS_LISTED = 12;

interface Props {
  readonly problem: Problem;
  readonly result: Result;
  readonly name?: string;
  readonly select: (names: readonly string[]) => void;
}

export function ModuleDetails({ problem, result, name = '', select }: Props): ReactElement {
  const index = problem.modules.findIndex((module) => module.name === name);
  const module: Module | undefined = problem.modules[index];
  const placed = result.modules.find((other) => other.name === name);
  const nets = problem.nets.filter(({ pins }) => pins.some((pin) => pin.module === index));
  return (
    <section className="card" aria-label="Selected module">
      <div className="card-title">
        <h2>Module</h2>
        <Choice
          aria-label="Module"
          value={module ? name : ''}
          options={[['', 'None'], ...problem.modules.map(({ name }) => [name, name] as const)]}
          choose={(other) => select(other ? [other] : [])}
        />
      </div>
      {module ? (
        <Facts
          facts={{
            Name: name,
            Kind: describeKind(module),
            Size: placed && formatSize(placed),
            Area: formatFigure(moduleArea(module)),
            Place: placed
              ? `x ${formatFigure(placed.x)}, y ${formatFigure(placed.y)}`
              : 'not placed',
            Orientation: placed?.orientation,
            Halo: module.halo?.map(formatFigure).join(', '),
            Constraints: describeConstraints(problem, index),
            Nets: String(nets.length),
          }}
        />
      ) : (
        <p className="muted">Click a module to see its size, nets and constraints.</p>
      )}
      {module?.attributes && (
        <Facts
          facts={Object.fromEntries(
            Object.entries(module.attributes).map(([key, value]) => [key, String(value)]),
          )}
        />
      )}
      {nets.length > 0 && (
        <ul className="list" aria-label="Nets" tabIndex={0}>
          {nets.slice(0, MOST_NETS_LISTED).map((net, position) => (
            <li key={position}>
              <strong>{net.name ?? 'net'}</strong>
              {net.weight !== 1 && <span className="badge">weight {formatFigure(net.weight)}</span>}
              <span className="muted">{describeEnds(net, index, problem)}</span>
            </li>
          ))}
          {nets.length > MOST_NETS_LISTED && <li>And {nets.length - MOST_NETS_LISTED} more.</li>}
        </ul>
      )}
    </section>
  );
}

function describeKind(module: Module): string {
  if (module.kind === 'soft') {
    const fill =
      module.fill === undefined ? '' : `, any shape that fills ${module.fill} of its box`;
    return `soft, height / width ${module.aspect.map(formatFigure).join(' to ')}${fill}`;
  }
  const [{ notch, polygon }] = module.shapes;
  if (notch) return `L-shape, notch ${formatSize(notch)}`;
  if (polygon) return `polygon of ${count(polygon.length, 'corner')}`;
  return module.shapes.length > 1 ? `one of ${count(module.shapes.length, 'shape')}` : 'hard';
}

function describeConstraints(problem: Problem, index: number): string {
  const { name, fixed, rotatable, orientations } = problem.modules[index];
  const freedom = orientations ? `only ${orientations.join(' ')}` : !rotatable && 'may not turn';
  const rules = [
    fixed ? 'fixed' : freedom,
    ...requiredSides(problem)[index].map((side) => `${side} side`),
    ...(problem.constraints ?? []).map(
      (constraint, position) =>
        constraintMembers(constraint).includes(name) && `${constraint.kind} (${position + 1})`,
    ),
  ];
  return rules.filter(Boolean).join(', ') || 'none';
}

function describeEnds({ pins, terminals }: Net, self: number, problem: Problem): string {
  const ends = [
    ...pins
      .filter(({ module }) => module !== self)
      .map(({ module }) => problem.modules[module].name),
    ...terminals.map((terminal) => `pad ${problem.terminals[terminal].name}`),
  ];
  return ends.slice(0, MOST_ENDS_LISTED).join(', ') + (ends.length > MOST_ENDS_LISTED ? ', …' : '');
}
