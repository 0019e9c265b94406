import { ORIENTATIONS } from '@floorplan/core';
import { z } from 'zod';

export const FORMAT_VERSION = 1;

const sha256 = z.string().regex(/^[0-9a-f]{64}$/);
const point = z.tuple([z.number(), z.number()]).readonly();

const objective = z.object({
  objective: z.enum(['area', 'wirelength', 'balanced', 'width', 'height']),
  lambda: z.number().optional(),
  wirelength: z.enum(['hpwl', 'pairwise']),
  pins: z.enum(['offset', 'center']),
  terms: z.record(z.string(), z.number()).optional(),
});

const limits = z.object({ time: z.number().optional(), moves: z.number().optional() });

const names = z.array(z.string()).readonly();

const cell = z.object({
  problem: z.string(),
  representation: z.string(),
  moveSet: z.enum(['tuned', 'published']).optional(),
  optimizer: z.string().optional(),
  withoutMoves: names.optional(),
  objective,
});

/** study.json: what has been asked for so far. */
export const manifestSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  id: z.string(),
  floorplan: z.string(),
  commands: z.array(z.string()),
  // Its limits are those of every run that records no budget.
  settings: limits.extend({ start: z.boolean(), refine: z.boolean() }),
  budgets: z.array(limits).min(1).optional(),
  exact: limits.optional(),
  inputs: z.array(
    z.object({ kind: z.enum(['problem', 'file', 'plugin']), name: z.string(), sha256 }),
  ),
  cells: z.array(cell.extend({ declined: z.string().optional() })),
  seeds: z.array(z.number()),
});

export type Manifest = z.infer<typeof manifestSchema>;

const identity = cell.extend({
  version: z.literal(1),
  seed: z.number(),
  budget: limits.optional(),
  machine: z.string().optional(),
});

/** Of a saved result, all that cannot be worked out again from its floorplan. */
const finishedRun = identity.extend({
  encoding: z.string().nullable(),
  refined: z.boolean(),
  moves: z.number(),
  seconds: z.number(),
  notes: z.array(z.string()),
  // Those of plug-ins are believed, as a report is made without their code.
  terms: z.record(z.string(), z.number().nonnegative()).optional(),
  rule: z.string().optional(),
  steps: z
    .array(
      z.object({
        name: z.string(),
        seconds: z.number(),
        moves: z.number(),
        cost: z.number().optional().catch(Infinity),
        legal: z.boolean().optional(),
      }),
    )
    .optional(),
  counters: z.record(z.string(), z.number()).optional(),
  moveStats: z
    .record(
      z.string(),
      z.object({
        proposed: z.number(),
        accepted: z.number(),
        improving: z.number(),
        timeShare: z.number(),
      }),
    )
    .optional(),
  treatment: z
    .object({ start: z.boolean(), refine: z.boolean(), boxedModules: names, metByCost: names })
    .optional(),
  modules: z.array(
    z.object({
      name: z.string(),
      x: z.number(),
      y: z.number(),
      width: z.number(),
      height: z.number(),
      orientation: z.enum(ORIENTATIONS),
      polygon: z.array(point).optional(),
    }),
  ),
  trace: z
    .array(
      z.object({
        seconds: z.number(),
        moves: z.number(),
        // JSON has no infinity, and writes null for it.
        cost: z.number().catch(Infinity),
        legal: z.boolean(),
        unmet: z.number().optional(),
      }),
    )
    .optional(),
});

const failedRun = identity.extend({ legal: z.literal(false), error: z.string() });

export const runSchema = z.union([failedRun, finishedRun]);

/** Its bound is believed, and its floorplan is checked again. */
export const proofSchema = z.object({
  problem: z.string(),
  objective,
  representation: z.string().optional(),
  bound: z.number().nonnegative().nullable(),
  best: finishedRun
    .pick({ modules: true, encoding: true, refined: true, moves: true, seconds: true, notes: true })
    .extend({ representation: z.string().nullable() })
    .optional(),
  cutShortAt: limits.optional(),
  remark: z.string().optional(),
});
