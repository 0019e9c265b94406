import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { FieldLabel } from './text-field.js';

/** A control under its name. */
export function Labelled({
  label,
  children,
}: {
  label: string;
  children: ReactNode;
}): ReactElement {
  return (
    <label className="labelled">
      <span>{label}</span>
      <FieldLabel value={label}>{children}</FieldLabel>
    </label>
  );
}

interface ChoiceProps<T> extends Omit<ComponentProps<'select'>, 'value'> {
  readonly value: T;
  /** Each value's text. */
  readonly options: readonly (readonly [value: T, text: string])[];
  readonly choose: (value: T) => void;
}

export function Choice<T extends string>(props: ChoiceProps<T>): ReactElement {
  const { options, choose, ...rest } = props;
  return (
    <select {...rest} onChange={({ target }) => choose(target.value as T)}>
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface ToggleProps extends Omit<ComponentProps<'label'>, 'onToggle'> {
  readonly checked: boolean;
  readonly disabled?: boolean;
  /** The name for screen readers, where the text alone is too short. */
  readonly name?: string;
  readonly toggle: (checked: boolean) => void;
}

/** A checkbox with its text. With the class `chip` it looks like a button that stays down. */
export function Toggle(props: ToggleProps): ReactElement {
  const { checked, disabled, name, toggle, children, ...rest } = props;
  return (
    <label className="toggle" {...rest}>
      <input
        type="checkbox"
        aria-label={name}
        checked={checked}
        disabled={disabled}
        onChange={({ target }) => toggle(target.checked)}
      />
      {children}
    </label>
  );
}
