import { formatFigure } from '@floorplan/render';
import { useState, type ReactElement } from 'react';
import { Choice, Labelled, Toggle } from '../components/fields.js';
import { readForm } from '../components/numbers.js';
import { TextField } from '../components/text-field.js';
import { useTask } from '../components/use-task.js';
import { writePoint } from '../design/cells.js';
import { WORKER_RUNNER } from '../race/run-in-worker.js';
import { count } from '../wording.js';
import { showWarnings } from '../work/notice.js';
import type { Floorplan } from '../work/project.js';
import { useProject } from '../work/store.js';
import { findMovable, improve, moveTo, withPin, type Stiffness } from './arranging.js';

const STIFFNESSES = [
  ['free', 'move freely'],
  ['near', 'stay near'],
  ['still', 'only make room'],
] as const;

interface Props {
  readonly floorplan: Floorplan;
  readonly selected?: string;
  readonly change: (floorplan: Floorplan) => void;
  readonly undo?: () => void;
}

export function ArrangePanel({ floorplan, selected = '', change, undo }: Props): ReactElement {
  const { unit, budget, seed } = useProject(({ settings }) => settings);
  const [stiffness, setStiffness] = useState<Stiffness>('near');
  const task = useTask(floorplan);
  const { pinned = [], result } = floorplan;
  const placed = findMovable(floorplan, selected)?.placed;

  function start(): void {
    task.start('This floorplan cannot be improved', async (signal) => {
      const options = { [unit]: budget[unit], seed, signal, runner: WORKER_RUNNER };
      const improved = await improve(floorplan, stiffness, options);
      return () => {
        change(improved);
        const advice = [
          'This is the nearest miss. Move or unpin a module, or raise the budget in Compare.',
        ];
        showWarnings(
          'No legal floorplan was found around the pins',
          improved.result.legal ? [] : advice,
        );
      };
    });
  }
  function place(text: string): void {
    const [x, y] = readForm(text, /^#,#$/, '10, 20');
    change(moveTo(floorplan, selected, { x, y }));
  }
  const allowance = unit === 'time' ? `${budget.time} s` : count(budget.moves, 'move');
  const moved =
    result.displacement && `Modules moved by ${formatFigure(result.displacement.mean)} on average.`;
  return (
    <section className="card arrange" aria-label="Arrange">
      <div className="card-title">
        <h2>Arrange</h2>
        <span className="row tight">
          <button
            className="quiet"
            disabled={pinned.length === 0}
            onClick={() => change({ ...floorplan, pinned: [] })}
          >
            Unpin all
          </button>
          <button className="quiet" disabled={!undo} onClick={undo}>
            Undo
          </button>
        </span>
      </div>
      {placed ? (
        <div className="row">
          <Labelled label={`Place of ${selected}`}>
            <TextField value={writePoint(placed)} commit={place} />
          </Labelled>
          <Toggle
            checked={pinned.includes(selected)}
            toggle={(on) => change(withPin(floorplan, selected, on))}
          >
            Pinned
          </Toggle>
        </div>
      ) : (
        <p className="muted">
          Drag a module to pin it elsewhere, or select it and press Shift with an arrow key.
        </p>
      )}
      <div className="row">
        <Labelled label="The others">
          <Choice
            aria-label="The others"
            value={stiffness}
            options={STIFFNESSES}
            choose={setStiffness}
          />
        </Labelled>
        <button className="main" onClick={task.isRunning ? task.stop : start}>
          {task.isRunning ? 'Stop' : 'Improve'}
        </button>
      </div>
      <p className="muted footnote" role="status">
        {task.isRunning
          ? `Improving for ${allowance}…`
          : `${count(pinned.length, 'module')} pinned. ${moved ?? ''}`}
      </p>
    </section>
  );
}
