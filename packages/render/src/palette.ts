export type Theme = 'light' | 'dark';

export interface Palette {
  readonly paper: string;
  readonly ink: string;
  readonly muted: string;
  readonly rule: string;
  /** The chip's background, which shows where no module lies. */
  readonly deadSpace: string;
  /** A module that has no colour of its own. */
  readonly neutral: string;
  readonly warning: string;
  readonly violation: string;
  /** Text and lines about a preference that is not met. */
  readonly unmet: string;
  readonly accent: string;
  /** Lines that show on the modules' fills, and are not taken for a fault. */
  readonly constraints: readonly string[];
  /** From the least wire to the most. */
  readonly heat: readonly string[];
  /** Fills on which `ink` is easy to read. */
  readonly modules: readonly string[];
  /** Lines that stand out from `paper`, and from each other for colour-blind readers. */
  readonly series: readonly string[];
}

const colours = (list: string): string[] => list.split(' ');

export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    paper: '#ffffff',
    ink: '#1b2433',
    muted: '#586377',
    rule: '#dfe3ea',
    deadSpace: '#eceef2',
    neutral: '#c3c8d1',
    warning: '#f59e0b',
    violation: '#d61f32',
    unmet: '#b45309',
    accent: '#2f4fd8',
    constraints: colours('#7b2fbf #087a55 #0b62b8 #3d4658 #5c6b00 #007a8a #4338ca'),
    heat: colours('#fffdf0 #fff3c4 #ffe395 #fecd6b #fdb14e #fa9140 #f36f3a #e44d3a'),
    modules: colours('#a9cdf2 #f8d3a0 #b2dfb6 #d3c2f0 #9fdcdb #f4e6a0 #f1c1d8 #bcc6f5 #d3e5a4'),
    series: colours('#1f6fd0 #e07a00 #0b9467 #c2409a #7650d6 #13a0c4 #c83c2b #7d8410 #5b6575'),
  },
  dark: {
    paper: '#171c26',
    ink: '#eef1f6',
    muted: '#a0abbd',
    rule: '#2e3646',
    deadSpace: '#0d1017',
    neutral: '#474e5c',
    warning: '#f5b73b',
    violation: '#ff6675',
    unmet: '#f5b73b',
    accent: '#9db4ff',
    constraints: colours('#d3a6ff #5fe3b1 #7cc0ff #d5dbe6 #b9e05c #62e0f0 #a5a0ff'),
    heat: colours('#10121f #241a45 #411d63 #62216e #85286c #a63260 #c4424e #dc5c35'),
    modules: colours('#2c5c8f #86592a #2f6b48 #5b4791 #1f686e #736622 #813f63 #3f4c96 #546a2a'),
    series: colours('#62a8ff #ffab45 #3ed19c #f582cf #ad92ff #55d3f0 #ff7f6e #ccd44e #aab4c4'),
  },
};

/** The colour that the charts give to the series at this index. */
export function seriesColor(index: number, theme: Theme = 'light'): string {
  const { series } = PALETTES[theme];
  return series[index % series.length];
}

export function moduleColor(index: number, { modules }: Palette): string {
  return modules[index % modules.length];
}
