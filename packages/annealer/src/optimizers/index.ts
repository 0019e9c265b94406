import type { Optimizer } from '../optimizer.js';
import { annealing } from './annealing.js';
import { genetic } from './genetic.js';
import { lateAcceptance } from './late-acceptance.js';
import { tempering } from './tempering.js';

/** The built-in optimizers, the default first. */
export const optimizers: readonly Optimizer[] = [annealing, lateAcceptance, tempering, genetic];
