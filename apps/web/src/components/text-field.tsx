import { createContext, use, useEffect, useId, useRef, useState } from 'react';
import type { ComponentProps, ReactElement } from 'react';
import { messageOf } from '../wording.js';
import { useProject } from '../work/store.js';
import { setRefusal, useRefusals } from './refusals.js';

/** The view that the fields are in, and whether a race depends on what is typed there. */
export const FieldPlace = createContext({ name: '', feedsRace: false });
/** The text of the label around a field. */
export const FieldLabel = createContext('');

interface Props extends Omit<ComponentProps<'input'>, 'value'> {
  readonly value: string;
  /** Takes the text, or throws an error that says what is wrong with it. */
  readonly commit: (text: string) => void;
  /** What messages call it, where its label would not tell it from the others in its view. */
  readonly name?: string;
}

/** Commits on Enter or on leaving. Text that is refused stays, with the reason, until Escape. */
export function TextField({ value, commit, name, ...props }: Props): ReactElement {
  const place = use(FieldPlace);
  const field = `${name ?? props['aria-label'] ?? use(FieldLabel)} in ${place.name}`;
  const [draft, setDraft] = useState<{ base: string; text: string }>();
  const stored = useRefusals((refusals) => refusals[field]);
  const refusal = stored?.base === value ? stored : undefined;
  const text = draft?.base === value ? draft.text : (refusal?.text ?? value);
  const errorId = useId();
  useEffect(() => setRefusal(field, refusal), [field, refusal]);
  useRefusalExpiry(field, place.feedsRace);

  function finish(): void {
    setDraft(undefined);
    try {
      if (text !== value) commit(text);
      setRefusal(field, undefined);
    } catch (error) {
      setRefusal(field, { base: value, text, reason: messageOf(error) });
    }
  }
  function discard(): void {
    setDraft(undefined);
    setRefusal(field, undefined);
  }
  return (
    <span className="text-field">
      <input
        {...props}
        value={text}
        spellCheck={false}
        autoComplete="off"
        aria-invalid={refusal !== undefined}
        aria-describedby={refusal && errorId}
        onChange={({ target }) => setDraft({ base: value, text: target.value })}
        onBlur={finish}
        onKeyDown={({ key }) => {
          if (key === 'Enter') finish();
          if (key === 'Escape') discard();
        }}
      />
      {refusal && (
        <span id={errorId} className="complaint" role="alert">
          {refusal.reason}
        </span>
      )}
    </span>
  );
}

/**
 * A field that goes because the design or the settings have changed has nothing left to set, so its
 * refusal goes too. One that merely goes out of sight keeps it.
 */
function useRefusalExpiry(field: string, feedsRace: boolean): void {
  const seen = useRef(useProject.getState());
  useEffect(() => {
    const lastSeen = seen;
    return () => {
      const { design, settings } = useProject.getState();
      const isMoot = design !== lastSeen.current.design || settings !== lastSeen.current.settings;
      if (isMoot || !feedsRace) setRefusal(field, undefined);
    };
  }, [field, feedsRace]);
  useEffect(() => {
    seen.current = useProject.getState();
  });
}
