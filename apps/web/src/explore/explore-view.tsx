import type { ModuleInput, Problem } from '@floorplan/core';
import { requiredSides } from '@floorplan/core/internal';
import { useMemo, useState, type ReactElement } from 'react';
import { CopyButton } from '../components/copy-button.js';
import { FaultBarrier } from '../components/fault-barrier.js';
import { Choice } from '../components/fields.js';
import { Heading } from '../components/heading.js';
import { ModuleTable } from '../design/module-table.js';
import { findRepresentation, listRepresentations } from '../plugins.js';
import { replaceQuery, useRoute } from '../route.js';
import { messageOf } from '../wording.js';
import { dismissNotice, showNotice, showWarnings } from '../work/notice.js';
import { useProject } from '../work/store.js';
import { ExpressionField } from './expression-field.js';
import { LESSONS } from './lessons.js';
import { NamedMoves, NodeEditor, type Act } from './moves.js';
import { Optimum } from './optimum.js';
import { packText, randomText, translate, type Packing } from './packing.js';
import { Pictures } from './pictures.js';
import { changeQuery, readModules, readSetup, writeModules, type Setup } from './setup.js';

const OWN_MODULES = 'own';
const SOURCES = [
  ...LESSONS.map(({ id, title }) => [id, title] as const),
  [OWN_MODULES, 'The modules of your design'] as const,
];

interface Reading {
  /** The modules that the text may name. */
  readonly stock?: Problem;
  readonly packing?: Packing;
  readonly error?: unknown;
}

/** A link may hold anything, so the modules and the representation can fail as the text can. */
function read(representation: string, modules: string, text: string): Reading {
  let stock: Problem | undefined;
  try {
    stock = readModules(modules);
    return { stock, packing: packText(findRepresentation(representation), stock, text) };
  } catch (error) {
    return { stock, error };
  }
}

function openSource(id: string, representation: string): Setup {
  if (id !== OWN_MODULES) {
    return { lesson: id, representation: undefined, modules: undefined, text: undefined };
  }
  const { problem } = useProject.getState().design;
  const sides = requiredSides(problem);
  const movable = problem.modules.map((module, index) => ({
    ...module,
    boundary: sides[index],
    fixed: undefined,
  }));
  const modules = writeModules({ ...problem, modules: movable, nets: [] });
  const text = randomText(findRepresentation(representation), readModules(modules));
  return { lesson: id, representation, modules, text };
}

export function ExploreView(): ReactElement {
  const query = useRoute((route) => route.queries.explore);
  const { lesson, representation, modules, text, step, rewrite } = readSetup(query);
  const reading = useMemo(
    () => read(representation, modules, text),
    [representation, modules, text],
  );
  const { stock, packing, error } = reading;
  // While the text is wrong, as it is between most keys, the last pictures stay.
  const [shown, setShown] = useState(reading);
  if (packing && shown !== reading) setShown(reading);
  const [undoable, setUndoable] = useState<readonly { name: string; query?: string }[]>([]);

  const [formerKinds, setFormerKinds] = useState<readonly ModuleInput[]>();

  const change = (changes: Setup): void => replaceQuery(changeQuery(query, changes));
  const rewind = { step: undefined, rewrite: undefined };
  const act: Act = (name, makeChanges) => {
    try {
      dismissNotice();
      change({ ...rewind, ...makeChanges() });
      setUndoable([...undoable, { name, query }]);
    } catch (refusal) {
      showNotice({
        kind: 'warning',
        title: `${name} is not possible`,
        lines: [messageOf(refusal)],
      });
    }
  };
  function undo(): void {
    dismissNotice();
    replaceQuery(new URLSearchParams(undoable.at(-1)?.query));
    setUndoable(undoable.slice(0, -1));
  }
  function changeRepresentation(name: string): void {
    act(`Changing to ${name}`, () => {
      const translated = packing && translate(packing, findRepresentation(name));
      showWarnings(
        `This is not exactly the same floorplan in ${name}`,
        translated?.differences ?? [],
      );
      return { representation: name, text: translated?.text ?? text };
    });
  }
  function shuffle(): void {
    act('A random expression', () => ({
      text: randomText(findRepresentation(representation), readModules(modules)),
    }));
  }

  const unused = stock?.modules.filter(
    (module) => packing?.problem.modules.includes(module) === false,
  );
  const representations = listRepresentations();
  const summary = representations.find(({ name }) => name === representation)?.description ?? '';
  return (
    <>
      <Heading title="Explore an encoding" summary={summary}>
        <Choice
          aria-label="Example"
          value={lesson}
          options={SOURCES}
          choose={(id) => {
            setFormerKinds(undefined);
            act('Opening these modules', () => openSource(id, representation));
          }}
        />
        <Choice
          aria-label="Encoding"
          value={representation}
          options={representations.map(({ name }) => [name, name])}
          choose={changeRepresentation}
        />
        <CopyButton label="Copy link" text={location.href} />
      </Heading>

      <section className="card" aria-label="Text and moves">
        <ExpressionField
          {...{ text, error }}
          hint={unused?.length ? `Not used: ${unused.map(({ name }) => name).join(', ')}` : ''}
          type={(text) => change({ ...rewind, text })}
        />
        <div className="row tight">
          <fieldset className="see-through" disabled={!packing}>
            {shown.packing && <NamedMoves packing={shown.packing} act={act} />}
          </fieldset>
          <button className="quiet" onClick={shuffle}>
            Random
          </button>
          <button
            className="quiet"
            disabled={undoable.length === 0}
            title={undoable.at(-1)?.name}
            onClick={undo}
          >
            Undo
          </button>
        </div>
        <fieldset className="see-through" disabled={!packing}>
          {shown.packing && shown.stock && (
            <NodeEditor packing={shown.packing} stock={shown.stock} step={step} act={act} />
          )}
        </fieldset>
      </section>

      {shown.packing && shown.stock && (
        <div className={packing ? 'stack' : 'stack stale'} inert={!packing}>
          <FaultBarrier
            title={`${shown.packing.representation.name} cannot be drawn`}
            input={query}
            remedy={<p>Try another expression or another encoding.</p>}
          >
            <Pictures packing={shown.packing} stock={shown.stock} {...{ step, rewrite, change }} />
          </FaultBarrier>
        </div>
      )}
      {stock && (
        <Optimum
          {...{ stock, representation }}
          subject={representation + modules}
          show={(best) => act('The best expression', () => ({ text: best }))}
        />
      )}
      {stock && (
        <details className="card">
          <summary>Change the modules</summary>
          <ModuleTable
            key={lesson}
            design={{ problem: stock, formerKinds }}
            edit={(edited) => {
              setFormerKinds(edited.formerKinds);
              act('Editing', () => ({ modules: writeModules(edited.problem) }));
            }}
          />
        </details>
      )}
    </>
  );
}
