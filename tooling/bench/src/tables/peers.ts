import type { Peer } from '../page/figures.js';

// docs/benchmarks/method.md says how each of these figures was obtained, and on which files.

const named =
  (name: string) =>
  (value: string, seconds?: number): Peer => ({ name, value, seconds });
const [record, parquet, course] = ['record', 'Parquet', 'course solver'].map(named);
const [core, pef, cpupc] = ['CORE', 'PeF', 'CPUPC'].map(named);
const [smartMpw, earlier] = ['SmartMPW', 'earlier work'].map(named);

/** In mm². */
export const AREA_PEERS = {
  apte: [record('46.92')],
  xerox: [record('19.80')],
  hp: [record('8.947')],
  ami33: [record('1.164'), parquet('1.189', 10)],
  ami49: [record('35.78'), parquet('36.43', 10)],
};

/** In percent. */
export const WHITESPACE_PEERS = {
  n100: [record('0.72'), parquet('2.5', 10)],
  n200: [record('0.40')],
  n300: [record('0.29')],
};

export const HARD_HPWL_PEERS = {
  n100: [core('188,376'), course('208,717', 3)],
  n200: [core('342,693'), course('372,579', 17)],
  n300: [core('461,219'), course('505,290', 35)],
};

export const SOFT_HPWL_PEERS = {
  n100: [cpupc('186,405'), pef('194,273')],
  n200: [pef('349,301')],
  n300: [cpupc('450,971'), pef('468,235')],
};

/** In mm², but for the contest's two, which are in their own units. */
export const SHAPE_PEERS = {
  'ami49-l': [earlier('37.392'), smartMpw('37.959')],
  'ami33-lt': [smartMpw('1.182'), earlier('1.185')],
  'ami49-lt': [smartMpw('38.439'), earlier('39.425')],
  'mpw-1': [smartMpw('2,065')],
  'mpw-9': [smartMpw('10,088')],
  'l-200': [],
};

const winner = named('the winner');

/** Problem D of ICCAD 2023: the contest's winner as cyuyang019/Global_Floorplanning quotes it, and one later result. */
export const ICCAD_PEERS = {
  case01: winner('142,648,351'),
  case02: winner('17,647,636'),
  case03: winner('1,790,497'),
  case04: winner('57,488,025'),
  case05: winner('14,308,200'),
  case06: named('afk13e43/iccad2023-floorplanner')('34,537,000'),
};

export const FLOORSET_PEERS = [named('Trinity')('1.014'), named('the beta round')('1.084')];

/** The columns of the GPE paper's Table I, by our names: mm² and seconds on each circuit it has. */
// prettier-ignore
export const GPE_PAPER: Record<string, Partial<Record<keyof typeof AREA_PEERS, [string, number]>>> = {
  'o-tree':            { apte: ['46.92', 11], xerox: ['20.21', 38], hp: ['9.16', 19], ami33: ['1.24', 118],  ami49: ['37.73', 406] },
  'b-star-tree':       { apte: ['46.92', 7],  xerox: ['19.83', 25], hp: ['8.95', 55], ami33: ['1.27', 3417], ami49: ['36.80', 4752] },
  'corner-block-list': {                      xerox: ['20.96', 30],                   ami33: ['1.20', 36],   ami49: ['38.58', 65] },
  'sequence-pair':     { apte: ['46.92', 1],  xerox: ['19.8', 14],  hp: ['8.947', 6], ami33: ['1.205', 20],  ami49: ['36.5', 31] },
  tcg:                 { apte: ['46.92', 1],  xerox: ['19.83', 18], hp: ['8.95', 20], ami33: ['1.20', 306],  ami49: ['36.77', 434] },
  gpe:                 { apte: ['45.90', 1],  xerox: ['20.14', 2],  hp: ['9.12', 2],  ami33: ['1.18', 81],   ami49: ['36.45', 247] },
};

/** The slides' average areas in mm², with soft modules, at λ = 0 and at λ = 0.0158. */
export const BOUNDARY_SLIDES = {
  'ami33-2': { boundary: ['1.16', '1.17'], 'young-wong': ['1.28', '1.23'] },
  'ami49-2': { boundary: ['37.25', '37.02'], 'young-wong': ['38.17', '38.10'] },
};

/** `Object.entries`, keeping the type of the keys. */
export function entriesOf<Key extends string, Value>(
  record: Partial<Record<Key, Value>>,
): [Key, Value][] {
  return Object.entries(record) as [Key, Value][];
}
