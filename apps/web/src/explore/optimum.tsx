import type { Problem, Result } from '@floorplan/core';
import { formatFigure, renderFloorplan } from '@floorplan/render';
import { solve } from '@floorplan/solver';
import { useState, type ReactElement } from 'react';
import { Picture } from '../components/picture.js';
import { useTask } from '../components/use-task.js';
import { plugins } from '../plugins.js';
import { WORKER_RUNNER } from '../race/run-in-worker.js';
import { useTheme } from '../theme.js';
import { formatSize, percent } from '../wording.js';

const SECONDS_PER_PROOF = 20;
const PICTURE_SIZE = 300;

interface Props {
  readonly stock: Problem;
  readonly representation: string;
  /** Tells these modules and this encoding from others. */
  readonly subject: string;
  readonly show: (text: string) => void;
}

/** The least area that an encoding can express, beside the least that there is. */
export function Optimum({ stock, representation, subject, show }: Props): ReactElement {
  const [found, setFound] = useState<{ subject: string; own: Result; general: Result }>();
  const task = useTask(subject);
  const { own, general } = found?.subject === subject ? found : {};

  function start(): void {
    task.start('The optimum cannot be proven', async (signal) => {
      const prove = (name?: string): Promise<Result> =>
        solve(stock, {
          ...{ exact: true, objective: 'area', representation: name, time: SECONDS_PER_PROOF },
          ...{ signal, runner: WORKER_RUNNER, plugins: plugins.representations },
        });
      const [own, general] = await Promise.all([prove(representation), prove()]);
      return () => setFound({ subject, own, general });
    });
  }
  const encoding = own?.encoding;
  const question = task.isRunning
    ? `Searching for up to ${SECONDS_PER_PROOF} s…`
    : `Can ${representation} express the least area of these modules?`;
  return (
    <section className="card" aria-label="Optimum">
      <div className="card-title">
        <h2>Optimum</h2>
        <span className="row tight">
          {encoding && <button onClick={() => show(encoding)}>Show its expression</button>}
          <button onClick={task.isRunning ? task.stop : start}>
            {task.isRunning ? 'Stop' : 'Prove'}
          </button>
        </span>
      </div>
      <p role="status">
        {own && general && !task.isRunning ? verdictOn(representation, own, general) : question}
      </p>
      {own && general && (
        <div className="optima">
          <Best
            title={`The best of ${representation}`}
            stock={stock}
            result={own}
            beside={general}
          />
          <Best title="The best of all" stock={stock} result={general} beside={own} />
        </div>
      )}
    </section>
  );
}

function verdictOn(name: string, own: Result, general: Result): string {
  const [least, most] = [(own.bound ?? 0) / general.cost - 1, own.cost / (general.bound ?? 0) - 1];
  if (own.legal && most < 1e-9) return `${name} expresses the optimum.`;
  if (!general.legal || least < 1e-9)
    return `It is not proven whether ${name} can express the optimum.`;
  const doubt = own.optimal && general.optimal ? '' : 'at least ';
  return `${name} cannot express the optimum: its best is ${doubt}${percent(least)} larger.`;
}

const longerSide = ({ width, height }: Result): number => Math.max(width, height);

/** It is drawn to the scale of the one beside it. */
function Best(props: {
  title: string;
  stock: Problem;
  result: Result;
  beside: Result;
}): ReactElement {
  const { title, stock, result, beside } = props;
  const svg = renderFloorplan(stock, result, {
    caption: false,
    size: PICTURE_SIZE * Math.min(1, longerSide(result) / longerSide(beside)),
    theme: useTheme(),
    deadSpace: true,
  });
  const proof = result.optimal
    ? 'proven'
    : `not proven, but at least ${formatFigure(result.bound ?? 0)}`;
  return (
    <figure>
      <figcaption>
        <strong>{title}</strong>
        <br />
        {formatSize(result)}, area {formatFigure(result.area)}, {proof}
      </figcaption>
      <Picture svg={svg} />
    </figure>
  );
}
