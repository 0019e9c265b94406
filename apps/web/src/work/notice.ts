import { create } from 'zustand';

export interface Notice {
  readonly kind: 'error' | 'warning' | 'news';
  readonly title: string;
  readonly lines: readonly string[];
  /** The line of a file at which reading failed. */
  readonly excerpt?: string;
  readonly action?: { readonly label: string; readonly act: () => unknown };
}

interface Notices {
  /** About the user's last step. The next step takes it away. */
  readonly notice?: Notice;
  /** About the safety of the work. They stay until they are dismissed. */
  readonly lasting: readonly Notice[];
}

export const useNotices = create<Notices>(() => ({ lasting: [] }));

export const showNotice = (notice: Notice): void => useNotices.setState({ notice });
export const dismissNotice = (): void => useNotices.setState({ notice: undefined });

/** Takes the place of any earlier notice, even if there are no warnings. */
export function showWarnings(title: string, lines: readonly string[]): void {
  if (lines.length > 0) showNotice({ kind: 'warning', title, lines });
  else dismissNotice();
}

export function showLasting(notice: Notice): void {
  dismissLasting(notice.title);
  useNotices.setState(({ lasting }) => ({ lasting: [...lasting, notice] }));
}

export function dismissLasting(title: string): void {
  useNotices.setState(({ lasting }) => ({
    lasting: lasting.filter((notice) => notice.title !== title),
  }));
}
