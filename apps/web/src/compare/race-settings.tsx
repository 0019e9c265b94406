import { chooseObjective, costTerms, totalModuleArea } from '@floorplan/core';
import { seriesColor } from '@floorplan/render';
import type { ReactElement } from 'react';
import { Choice, Labelled, Toggle } from '../components/fields.js';
import { TextField } from '../components/text-field.js';
import { readNumber, readSize, unlessBlank, writeSize } from '../components/numbers.js';
import { problemToRace, type Contender, type Settings } from '../race/settings.js';
import { useTheme } from '../theme.js';
import { changeSettings, useProject } from '../work/store.js';

const nonNegative = (text: string): number => readNumber(text, '0 or more', (value) => value >= 0);

interface Props {
  readonly contenders: readonly Contender[];
  readonly disabled: boolean;
}

export function RaceSettings({ contenders, disabled }: Props): ReactElement {
  const { chosen, assisted } = useProject((project) => project.settings);
  const theme = useTheme();
  const refusals = listRefusals(contenders);
  return (
    <fieldset className="card settings" aria-label="Race settings" disabled={disabled}>
      <div className="labelled encodings" role="group" aria-label="Encodings">
        <span>Encodings</span>
        <div className="row tight">
          {contenders.map(({ name, description, index, declined, entered }) => (
            <Toggle
              key={name}
              className="chip"
              title={declined ?? description}
              style={{ accentColor: seriesColor(index, theme) }}
              checked={entered}
              disabled={declined !== undefined}
              toggle={(on) => changeSettings({ chosen: { ...chosen, [name]: on } })}
            >
              {name}
            </Toggle>
          ))}
        </div>
      </div>
      <div className="row fields">
        <ObjectiveFields />
        <TermFields />
        <OutlineFields />
        <BudgetFields />
        <Toggle
          title="A constructive start before annealing and refinement after it, for all alike"
          checked={assisted}
          toggle={(on) => changeSettings({ assisted: on })}
        >
          Construct and refine
        </Toggle>
      </div>
      {refusals.length > 0 && <p className="muted refusals">{refusals.join('; ')}.</p>}
    </fieldset>
  );
}

/** Each reason begins with its encoding's name, so those that share one can share a sentence. */
function listRefusals(contenders: readonly Contender[]): string[] {
  const namesByReason = new Map<string, string[]>();
  for (const { name, declined } of contenders) {
    if (declined === undefined) continue;
    const reason = declined.startsWith(name) ? declined.slice(name.length) : `: ${declined}`;
    namesByReason.set(reason, [...(namesByReason.get(reason) ?? []), name]);
  }
  return [...namesByReason].map(([reason, names]) => names.join(', ') + reason);
}

function ObjectiveFields(): ReactElement {
  const { design, settings } = useProject();
  const { objective, lambda, outline } = settings;
  const hasOutline = outline === 'design' ? design.problem.outline : outline !== 'none';
  // The default depends on whether there is an outline, and not on its size.
  const traits = { ...design.problem, outline: hasOutline ? { width: 1, height: 1 } : undefined };
  return (
    <>
      <Labelled label="Objective">
        <Choice
          value={objective}
          options={[
            ['default', `Default: ${chooseObjective(traits).objective}`],
            ['area', 'Area'],
            ['wirelength', 'Wirelength'],
            ['balanced', 'Area + λ × wires'],
            ['width', 'Width'],
            ['height', 'Height'],
          ]}
          choose={(objective) => changeSettings({ objective })}
        />
      </Labelled>
      {objective === 'balanced' && (
        <Labelled label="λ">
          <TextField
            value={String(lambda ?? '')}
            placeholder={String(chooseObjective(design.problem, { objective }).lambda)}
            commit={(text) => changeSettings({ lambda: unlessBlank(text, nonNegative) })}
          />
        </Labelled>
      )}
    </>
  );
}

function TermFields(): ReactElement {
  const { terms = {} } = useProject((project) => project.settings);
  // A race has no start for modules to be displaced from.
  const others = costTerms.filter(({ name }) => !(name in terms) && name !== 'displacement');
  function weigh(name: string, weight: number | undefined): void {
    const weights = Object.entries({ ...terms, [name]: weight }).filter(
      (entry): entry is [string, number] => entry[1] !== undefined,
    );
    changeSettings({ terms: Object.fromEntries(weights) });
  }
  return (
    <>
      {Object.entries(terms).map(([name, weight]) => (
        <Labelled key={name} label={`+ ${name} ×`}>
          <TextField
            title="0 only measures the term, and an empty field takes it away"
            value={String(weight)}
            commit={(text) => weigh(name, unlessBlank(text, nonNegative))}
          />
        </Labelled>
      ))}
      {others.length > 0 && (
        <Labelled label="Cost term">
          <Choice
            value=""
            options={[['', 'Add…'], ...others.map(({ name }) => [name, name] as const)]}
            choose={(name) => weigh(name, 1)}
          />
        </Labelled>
      )}
    </>
  );
}

function OutlineFields(): ReactElement {
  const { design, settings } = useProject();
  const { outline, whitespace, size } = settings;
  const side = Number(Math.sqrt(totalModuleArea(design.problem) * (1 + whitespace)).toPrecision(3));
  const given = size ?? design.problem.outline ?? { width: side, height: side };
  function change(changes: Partial<Settings>): void {
    // Throws if the outline is invalid, and the field then shows why.
    problemToRace(design.problem, { ...settings, ...changes });
    changeSettings(changes);
  }
  return (
    <>
      <Labelled label="Outline">
        <Choice
          value={outline}
          options={[
            ['design', 'As designed'],
            ['none', 'None'],
            ['whitespace', 'Square'],
            ['size', 'Given size'],
          ]}
          choose={(outline) => changeSettings({ outline, size: outline === 'size' ? given : size })}
        />
      </Labelled>
      {outline === 'whitespace' && (
        <Labelled label="Whitespace, %">
          <TextField
            value={String(Number((100 * whitespace).toPrecision(12)))}
            commit={(text) => change({ whitespace: nonNegative(text) / 100 })}
          />
        </Labelled>
      )}
      {outline === 'size' && (
        <Labelled label="Width × height">
          <TextField value={writeSize(given)} commit={(text) => change({ size: readSize(text) })} />
        </Labelled>
      )}
    </>
  );
}

function BudgetFields(): ReactElement {
  const { unit, budget, seed, seeds } = useProject((project) => project.settings);
  const whole = (text: string): number =>
    readNumber(text, 'a whole number', (value) => Number.isSafeInteger(value) && value >= 0);
  const atLeastOne = (text: string): number =>
    readNumber(text, 'a whole number above 0', (value) => Number.isSafeInteger(value) && value > 0);
  const seconds = (text: string): number => readNumber(text, 'above 0', (value) => value > 0);
  const readBudget = unit === 'time' ? seconds : whole;
  return (
    <>
      <div className="joined">
        <Labelled label="Budget">
          <TextField
            value={String(budget[unit])}
            commit={(text) => changeSettings({ budget: { ...budget, [unit]: readBudget(text) } })}
          />
        </Labelled>
        <Choice
          aria-label="Unit"
          value={unit}
          options={[
            ['time', 'seconds'],
            ['moves', 'moves'],
          ]}
          choose={(unit) => changeSettings({ unit })}
        />
      </div>
      <Labelled label="Seeds">
        <TextField
          title="How many runs each encoding gets, each with the next seed"
          value={String(seeds)}
          commit={(text) => changeSettings({ seeds: atLeastOne(text) })}
        />
      </Labelled>
      <Labelled label="First seed">
        <TextField value={String(seed)} commit={(text) => changeSettings({ seed: whole(text) })} />
      </Labelled>
    </>
  );
}
