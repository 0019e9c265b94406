import type { MouseEvent } from 'react';

/** For a button that may appear under the first click of two: the next row's, or Stop after Race. */
export function onSingleClick(act: () => unknown): (event: MouseEvent) => void {
  return ({ detail }) => {
    if (detail <= 1) act();
  };
}
