import { EncodingError, InputError, nameToText, type Addition } from '@floorplan/core';
import { CORNER } from '@floorplan/gpe/internal';
import { parseExpression } from '@floorplan/polish-expression';
import { NgpeGrammar, operatorLabel } from './grammar.js';
import { isGuestFirst, OPERATORS } from './operators.js';

/** A word of an expression that needs no problem: a module, or an operator's label. */
export type Word = { readonly name: string; readonly shape?: string } | { readonly label: number };

const RECTANGLE_TYPE = 1;
/** The type of the host of `@1`. Those of the other operators follow in order. */
const FIRST_L_TYPE = 2;

/** An expression's words, without its tuples. `names` tells modules from the operators H and V. */
export function toWords(text: string, names?: readonly string[]): Word[] {
  const seen = new Set<string>();
  return parseExpression(text, new NgpeGrammar(names !== undefined), names).map((token) => {
    if ('operator' in token) return { label: token.operator.label };
    const { name, shape, start, end } = token;
    if (seen.has(name))
      throw new EncodingError(`${JSON.stringify(name)} appears twice`, start, end);
    seen.add(name);
    return { name, shape };
  });
}

export function wordsToText(words: readonly Word[]): string {
  const toText = (word: Word): string =>
    'label' in word
      ? OPERATORS[word.label]
      : nameToText(word.name) + (word.shape === undefined ? '' : `:${word.shape}`);
  return words.map(toText).join(' ');
}

export function namesIn(words: readonly Word[]): string[] {
  return words.flatMap((word) => ('name' in word ? [word.name] : []));
}

function requireNames(words: readonly Word[], wanted: readonly string[]): void {
  const present = new Set(namesIn(words));
  const missing = wanted.find((name) => !present.has(name));
  if (missing === undefined) return;
  throw new InputError(`the floorplan has no module ${JSON.stringify(missing)}`);
}

/** The words of the smallest subtree that holds all these modules, or without any, of the root. */
function findSubtree(words: readonly Word[], names: readonly string[]): [number, number] {
  requireNames(words, names);
  const wanted = new Set(names);
  const stack: { start: number; found: number }[] = [];
  for (const [index, word] of words.entries()) {
    if ('name' in word) {
      stack.push({ start: index, found: Number(wanted.has(word.name)) });
    } else {
      const [left, right] = stack.splice(-2);
      stack.push({ start: left.start, found: left.found + right.found });
    }
    const { start, found } = stack[stack.length - 1];
    if (found > 0 && found === wanted.size) return [start, index + 1];
  }
  return [0, words.length];
}

export function addWords(
  words: readonly Word[],
  { add, operator, at = [], reversed = false }: Addition,
  names?: readonly string[],
): Word[] {
  const label = operatorLabel(operator);
  // A lone name is a name, where it could also be read as several that run together.
  const isName = names?.includes(add) || nameToText(add) === add;
  const added = isName ? [{ name: add }] : toWords(add, names);
  const present = new Set(namesIn(words));
  const twice = namesIn(added).find((name) => present.has(name));
  if (twice !== undefined) {
    throw new InputError(`the floorplan already has the module ${JSON.stringify(twice)}`);
  }
  const [start, end] = findSubtree(words, at);
  const old = words.slice(start, end);
  const operands = isGuestFirst(label) === reversed ? [old, added] : [added, old];
  return [words.slice(0, start), ...operands, [{ label }], words.slice(end)].flat();
}

export function deleteWords(words: readonly Word[], names: readonly string[]): Word[] {
  requireNames(words, names);
  const doomed = new Set(names);
  // For each operand on the stack, whether anything is left of it.
  const survives: boolean[] = [];
  const kept = words.filter((word) => {
    const operands = 'name' in word ? [!doomed.has(word.name)] : survives.splice(-2);
    survives.push(operands.includes(true));
    return !operands.includes(false);
  });
  if (kept.length === 0) throw new InputError('a floorplan must keep at least one module');
  return kept;
}

/**
 * The paper's Addition: a new operator takes the place of a leaf, a subtree or the root, and
 * joins it to the new part. Tuples are dropped, as the neighbours change.
 */
export function addToNgpe(expression: string, addition: Addition): string {
  return wordsToText(addWords(toWords(expression), addition));
}

/**
 * The paper's Deletion: a leaf goes with its parent, whose place the sibling takes. To delete a
 * subtree, name all its modules. Tuples are dropped, as the neighbours change.
 */
export function deleteFromNgpe(expression: string, modules: readonly string[]): string {
  return wordsToText(deleteWords(toWords(expression), modules));
}

/**
 * The paper's algorithm: each module's type, from the expression alone. The host of `@1` to `@4`
 * must be of type 2 to 5. Nothing asks another module for a notch, so it is of type 1.
 */
export function requiredTypes(expression: string, names?: readonly string[]): Map<string, number> {
  const types = new Map<string, number>();
  const stack: Word[] = [];
  for (const word of toWords(expression, names)) {
    if ('name' in word) {
      types.set(word.name, RECTANGLE_TYPE);
    } else {
      const host = stack.splice(-2)[isGuestFirst(word.label) ? 1 : 0];
      if (word.label >= CORNER && 'name' in host) {
        types.set(host.name, FIRST_L_TYPE + word.label - CORNER);
      }
    }
    stack.push(word);
  }
  return types;
}
