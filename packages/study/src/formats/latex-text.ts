import { printable } from './wording.js';

const pairs = (characters: string, commands: string): [string, string][] =>
  commands.split(' ').map((command, index) => [characters[index], command]);

const LETTERS = pairs('ßæÆœŒøØłŁı', 'ss ae AE oe OE o O l L i');
const MATH = [
  ...pairs('αβγδεζηθικλ', 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda'),
  ...pairs('μνξπρσςτυφχψω', 'mu nu xi pi rho sigma varsigma tau upsilon varphi chi psi omega'),
  ...pairs('ΓΔΘΛΞΠΣΥΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega'),
  ...pairs('µ×±≤≥→·', 'mu times pm leq geq rightarrow cdot'),
];
/** TeX has no commands for the Greek letters that look like Latin ones. */
const LOOKALIKES = pairs('ΑΒΕΖΗΙΚΜΝΟΡΤΧο', 'A B E Z H I K M N O P T X o');

const REPLACEMENTS = new Map([
  ...Array.from('&%$#_{}', (special) => [special, `\\${special}`] as const),
  ...LETTERS.map(([letter, command]) => [letter, `{\\${command}}`] as const),
  ...MATH.map(([symbol, command]) => [symbol, `$\\${command}$`] as const),
  ...LOOKALIKES,
  ['\\', '\\textbackslash{}'],
  ['~', '\\textasciitilde{}'],
  ['^', '\\textasciicircum{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
  ['"', '\\texttt{\\char34}'],
  // Unbraced, these would be read as arguments of the line break before them.
  ['[', '{[}'],
  ['*', '{*}'],
  // After ! or ?, it would turn them upside down.
  ['`', '{}`'],
  ['–', '--'],
  ['—', '---'],
  ['’', "'"],
  ['“', '``'],
  ['”', "''"],
  ['†', '\\dag{}'],
  ['…', '\\dots{}'],
  ['²', '$^2$'],
]);

/** Combining marks, and the commands that put them on a letter. */
const ACCENTS = new Map(
  pairs(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327',
    '` \' ^ ~ = u . " r H v c',
  ),
);

/**
 * Any text as ASCII that pdfLaTeX sets with no package. A character that its fonts lack would stop
 * it, and so stands as its code point, by which names stay apart.
 */
export function escapeLatex(text: string): string {
  return Array.from(printable(text).normalize(), setCharacter).join('');
}

export function clip(text: string, longest: number): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest).join('')}…` : text;
}

export function clipForLatex(text: string, longest: number): string {
  return escapeLatex(clip(text, longest));
}

function setCharacter(character: string): string {
  const replacement = REPLACEMENTS.get(character);
  if (replacement) return replacement;
  if (/[ -~]/.test(character)) return character;

  const [base, ...marks] = character.normalize('NFD');
  const accent = marks.length === 1 && ACCENTS.get(marks[0]);
  if (accent && /[a-z]/i.test(base)) return `\\${accent}{${base}}`;
  if (marks.length > 0 && /\p{Script=Greek}/u.test(base)) return setCharacter(base);
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `{[U+${code}]}`;
}
