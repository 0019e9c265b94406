import { boxSpace } from './boxes/box-space.js';
import type { Question, Space } from './space.js';
import { wireSpace } from './wires/wire-space.js';

/** All floorplans, whatever encoding might express them. */
export function trueSpace(question: Question): Space {
  return question.weights.wire > 0 ? wireSpace(question) : boxSpace(question);
}
