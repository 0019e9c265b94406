/** Files of one public repository, at one commit. */
export interface Source {
  /** Its owner and name on GitHub. */
  readonly repository: string;
  readonly commit: string;
  /** For each path in the benchmark folder, the path in the repository. */
  readonly files: Readonly<Record<string, string>>;
}

/** Files that keep their names: every one of `names` with every one of `endings`. */
function copies(from: string, to: string, names: string[], endings = ['']): Source['files'] {
  const files = names.flatMap((name) => endings.map((ending) => name + ending));
  return Object.fromEntries(files.map((file) => [`${to}/${file}`, `${from}/${file}`]));
}

const BOOKSHELF = ['.blocks', '.nets', '.pl'];
const MCNC = ['apte', 'xerox', 'hp', 'ami33', 'ami49'];
const GSRC = ['n100', 'n200', 'n300'];

export const SOURCES: readonly Source[] = [
  {
    repository: 'i-markov/UMpack-32-June2026',
    commit: '9620369b1ce3e3cda58abb792aa9152ff7e8ae68',
    files: {
      ...copies('ParquetFP/TESTS', 'mcnc', MCNC, BOOKSHELF),
      ...copies('ParquetFP/TESTS/regression', 'mcnc', ['mixed'], [...BOOKSHELF, '.wts']),
    },
  },
  {
    repository: 'DfX-NYUAD/Corblivar',
    commit: '70309092d3a1df50303806d3d2e0afbd3f490ee1',
    files: {
      ...copies('exp/benches', 'gsrc', ['n10', 'n30', 'n50', ...GSRC], BOOKSHELF),
      ...copies('exp/benches', 'gsrc-course', GSRC, ['_soft.blocks', '_soft.nets']),
      ...copies('exp/benches', 'hbplus', ['ibm01', 'ibm02', 'ibm04', 'ibm13'], BOOKSHELF),
    },
  },
  {
    repository: 'romulus0914/fixed-outline_floorplanning',
    commit: 'ca875850585932c1af9a5425c06d42b1124e15ce',
    files: {
      ...copies('testcase', 'gsrc-course', GSRC, ['.hardblocks', '.softblocks', '.nets', '.pl']),
      // Corblivar's soft blocks get the course's pads.
      ...Object.fromEntries(GSRC.map((n) => [`gsrc-course/${n}_soft.pl`, `testcase/${n}.pl`])),
      'gsrc-course/solutions/n100-too-wide.floorplan': 'output/n100_01.floorplan',
    },
  },
  {
    repository: 'zero1777/VLSI-Physical-Design-Automation',
    commit: 'c87698cddafe9317193ba7c3d1cde6daf6502d41',
    files: {
      'gsrc-course/solutions/n100-legal.floorplan': 'lab3/output/Bestcase/0.1/n100.floorplan',
    },
  },
  {
    repository: 'mirkat1206/Sequence-Pair-Floorplanner',
    commit: '36012ae85a5aba43ba3743d5071dcf477d680dcd',
    files: {
      ...copies('input_pa2', 'ntu', MCNC, ['.block', '.nets']),
      ...copies('output_pa2', 'ntu/solutions', MCNC, ['.rpt']),
    },
  },
  {
    repository: 'KMT-0120/SAF-Simulated-Annealing-based-Floorplanning',
    commit: '8a5803254cfe4d2c042ad29d00eb64945c2abae1',
    files: copies('example', 'yal', ['apte', 'hp', 'ami33', 'ami49'], ['.yal']),
  },
  {
    repository: 'uvahotspot/HotSpot',
    commit: 'f18831e48cef5d62580585cca0d7fab6c71bc3cc',
    files: {
      'hotspot/ev6.desc': 'examples/example6/ev6.desc',
      'hotspot/ev6.flp': 'examples/example1/ev6.flp',
    },
  },
  {
    repository: 'monadplus/floorplanning',
    commit: '0872cfbd86df90a7f2ae7078f000c9ef15c7b51b',
    files: copies('examples', 'wong-liu', ['example_10_modules', 'example_20_modules']),
  },
  {
    repository: 'opengl-bug-maker/ICCAD-2023PD',
    commit: 'b5db6f1ee97b91ecd5a8d1d8d975371d6524bec2',
    files: Object.fromEntries(
      [1, 2, 3, 4, 5, 6].map((n) => [`iccad2023/case0${n}.txt`, `testcase/case0${n}-input.txt`]),
    ),
  },
  {
    repository: 'Brilight/ATPlace_pub',
    commit: '9e8de02d4a5e927c233b406b664d15051e056cb1',
    files: {
      ...copies('cases/Case1', 'chiplets', ['Case1'], ['.blocks', '.nets']),
      ...copies('cases/Case9', 'chiplets', ['Case9'], ['.blocks', '.nets']),
    },
  },
];

/** The folders that no repository holds as they are, and what each was converted from. */
export const CONVERSIONS: Readonly<Record<string, string>> = {
  boundary: 'mcnc',
  'l-shaped': 'lyandut/SmartMPW',
  rectilinear: 'lyandut/SmartMPW',
  exact: 'OEIS A038666',
  floorset: 'IntelLabs/FloorSet',
  chips: 'TILOS-AI-Institute/MacroPlacement and others',
};

export function whyAbsent(folder: string): string {
  return folder in CONVERSIONS
    ? `${folder}/ is absent: it is a conversion of ${CONVERSIONS[folder]}, and cannot be fetched`
    : `${folder}/ is absent: "pnpm bench:fetch" gets it`;
}
