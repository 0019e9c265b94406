import { create } from 'zustand';
import { dismissNotice } from '../work/notice.js';

/** Text that a field did not take. */
export interface Refusal {
  /** The value that it was to replace. */
  readonly base: string;
  readonly text: string;
  readonly reason: string;
}

/**
 * By the name of the field. They outlive their fields, so that no race starts on an old value just
 * because the new one is on another page or in another view.
 */
export const useRefusals = create<Readonly<Record<string, Refusal | undefined>>>(() => ({}));

export function setRefusal(field: string, refusal: Refusal | undefined): void {
  if (useRefusals.getState()[field] !== refusal) useRefusals.setState({ [field]: refusal });
}

export function listRefusals(): string[] {
  return Object.entries(useRefusals.getState()).flatMap(([field, refusal]) =>
    refusal ? `${field}, “${refusal.text}”: ${refusal.reason}` : [],
  );
}

export function discardRefusals(): void {
  useRefusals.setState({}, true);
  dismissNotice();
}
