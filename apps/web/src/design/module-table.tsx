import { SIDES, toProblemInput, type ModuleInput } from '@floorplan/core';
import { useMemo, useState, type ReactElement } from 'react';
import { Choice, Toggle } from '../components/fields.js';
import { TextField } from '../components/text-field.js';
import { unlessBlank } from '../components/numbers.js';
import { Pager, usePage } from '../components/pager.js';
import { onSingleClick } from '../components/single-click.js';
import type { Design } from '../work/design.js';
import {
  readAspect,
  readFill,
  readFixed,
  readHalo,
  readOrientations,
  SIZE_CELLS,
} from './cells.js';
import { writeAspect, writeFixed, writeHalo } from './cells.js';
import { addModule, asKind, kindOf, replaceModule, type Kind } from './edits.js';

const PAGE_SIZE = 50;
/** A longer name does not fit in its column, and gets a line of its own. */
const LONGEST_INLINE_NAME = 18;
const KINDS = Object.entries(SIZE_CELLS).map(
  ([kind, cell]) => [kind as Kind, cell.kindName] as const,
);

interface Props {
  readonly design: Design;
  readonly edit: (design: Design) => void;
}

/** A DEF escapes the brackets in its names, and its users do not. */
const plain = (name: string): string => name.replaceAll('\\', '').toLowerCase();

export function ModuleTable({ design, edit }: Props): ReactElement {
  const { problem, formerKinds } = design;
  const [filter, setFilter] = useState('');
  const { modules } = useMemo(() => toProblemInput({ ...problem, nets: [] }), [problem]);
  const matches = [...modules.entries()].filter(([, { name }]) =>
    plain(name).includes(plain(filter.trim())),
  );
  // The table has no room for a column that most designs leave empty.
  const showsFill = modules.some(({ fill }) => fill !== undefined);
  const page = usePage(matches, PAGE_SIZE);

  function add(): void {
    edit({ problem: addModule(problem), formerKinds });
    setFilter('');
    page.turnTo(Infinity);
  }
  return (
    <>
      <div className="card-title">
        <h2>Modules</h2>
        <input
          type="search"
          aria-label="Find modules"
          placeholder="Find by name"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
      </div>
      <div className="scroller">
        <table className="modules" aria-label="Modules">
          <thead>
            <tr>
              <th>Name</th>
              <th>Kind</th>
              <th>Size or area</th>
              <th>Height / width</th>
              {showsFill && <th className="fill">Fill</th>}
              <th>Turns</th>
              <th>Orientations</th>
              <th className="halo">Halo</th>
              <th>On sides</th>
              <th>Fixed at x, y</th>
              <th>
                <span className="unseen">Remove</span>
              </th>
            </tr>
          </thead>
          {page.items.map(([index, module]) => (
            <ModuleRow key={index} {...{ design, edit, index, module, showsFill }} />
          ))}
        </table>
      </div>
      {matches.length === 0 && (
        <p className="muted footnote">No module has “{filter}” in its name.</p>
      )}
      <div className="row table-foot">
        <button onClick={add}>Add a module</button>
        <Pager {...page} />
      </div>
    </>
  );
}

function ModuleRow(
  props: Props & { index: number; module: ModuleInput; showsFill: boolean },
): ReactElement {
  const { design, edit, index, module, showsFill } = props;
  const { problem, formerKinds = [] } = design;
  const { name, aspect, fill, rotatable = true, orientations, halo, boundary = [], fixed } = module;
  const kind = kindOf(module);
  const isOwn = (former: ModuleInput): boolean => former.name === name;
  const others = formerKinds.filter((former) => !isOwn(former));
  function replace(other: ModuleInput | undefined, ownFormer: readonly ModuleInput[]): void {
    const renamed = other ? ownFormer.map((former) => ({ ...former, name: other.name })) : [];
    edit({ problem: replaceModule(problem, index, other), formerKinds: [...others, ...renamed] });
  }
  function change(changes: Partial<ModuleInput>): void {
    // A new size outdates those that the module had as other kinds.
    const isResized = ['width', 'area', 'shapes', 'polygon'].some((key) => key in changes);
    replace({ ...module, ...changes }, isResized ? [] : formerKinds.filter(isOwn));
  }
  function changeKind(other: Kind): void {
    const ownFormer = formerKinds.filter((former) => isOwn(former) && kindOf(former) !== other);
    replace(asKind(problem, index, other, formerKinds), [...ownFormer, module]);
  }
  const cell = (
    label: string,
    value: string,
    read: (text: string) => Partial<ModuleInput>,
  ): ReactElement => (
    <TextField
      aria-label={`${label} of ${name}`}
      value={value}
      title={value}
      placeholder="–"
      commit={(text) => change(read(text))}
    />
  );
  const nameCell = cell('Name', name, (text) => ({ name: text }));
  const isLong = name.length > LONGEST_INLINE_NAME;
  return (
    <tbody>
      {isLong && (
        <tr>
          <td colSpan={showsFill ? 11 : 10}>{nameCell}</td>
        </tr>
      )}
      <tr>
        <td>{!isLong && nameCell}</td>
        <td>
          <Choice aria-label={`Kind of ${name}`} value={kind} options={KINDS} choose={changeKind} />
        </td>
        <td>{cell('Size', SIZE_CELLS[kind].write(module), SIZE_CELLS[kind].read)}</td>
        <td>
          {kind === 'soft' &&
            cell('Aspect', writeAspect(aspect), (text) => ({
              aspect: unlessBlank(text, readAspect),
            }))}
        </td>
        {showsFill && (
          <td>
            {kind === 'soft' &&
              cell('Fill', String(fill ?? ''), (text) => ({ fill: unlessBlank(text, readFill) }))}
          </td>
        )}
        <td>
          <Toggle
            name={`${name} may turn`}
            checked={rotatable && !orientations}
            disabled={orientations !== undefined}
            toggle={(on) => change({ rotatable: on })}
          />
        </td>
        <td>
          {cell('Orientations', orientations?.join(' ') ?? '', (text) => ({
            orientations: unlessBlank(text, readOrientations),
            rotatable: undefined,
          }))}
        </td>
        <td>{cell('Halo', writeHalo(halo), (text) => ({ halo: unlessBlank(text, readHalo) }))}</td>
        <td className="sides">
          {SIDES.map((side) => (
            <Toggle
              key={side}
              className="letter"
              name={`${name} on the ${side} side`}
              title={side}
              checked={boundary.includes(side)}
              toggle={(on) =>
                change({ boundary: on ? [...boundary, side] : boundary.filter((s) => s !== side) })
              }
            >
              {side[0].toUpperCase()}
            </Toggle>
          ))}
        </td>
        <td>
          {cell('Place', writeFixed(fixed), (text) => ({ fixed: unlessBlank(text, readFixed) }))}
        </td>
        <td>
          <button
            className="quiet icon"
            aria-label={`Remove ${name}`}
            disabled={problem.modules.length === 1}
            onClick={onSingleClick(() => replace(undefined, []))}
          >
            ×
          </button>
        </td>
      </tr>
    </tbody>
  );
}
