import { KERNEL } from './binary.generated.js';
import { PHASE_FIELDS, type HostFunctions, type KernelFunctions } from './bindings.generated.js';

/**
 * The moves of the annealing, in WebAssembly: ../../kernel has the source. All its state is in its
 * memory, so a copy of that is a second kernel.
 */
export interface Kernel extends KernelFunctions {
  readonly memory: WebAssembly.Memory;
}

/** ../../kernel/phase.ts explains the fields. */
export type Phase = Readonly<Record<(typeof PHASE_FIELDS)[number], number>>;

/** In the kernel's order. */
export const fieldsOf = (phase: Phase): number[] => PHASE_FIELDS.map((field) => phase[field]);

/** In bytes. */
const PAGE = 65_536;

let compiled: WebAssembly.Module | undefined;

/** Without `costs`, its circuit must have no relations and no terms. */
export function createKernel(costs?: () => HostFunctions | undefined): Kernel {
  const host = {
    meetRelations: (size) => costs?.()?.meetRelations(size) ?? size,
    presentPenalty: () => costs?.()?.presentPenalty() ?? 0,
    tryMove: (size, isTied, left) => costs?.()?.tryMove(size, isTied, left) ?? true,
  } satisfies HostFunctions;
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (byte) => byte.charCodeAt(0)));
  return new WebAssembly.Instance(compiled, { host }).exports as unknown as Kernel;
}

export function copyKernel(image: ArrayBuffer): Kernel {
  const kernel = createKernel();
  kernel.memory.grow((image.byteLength - kernel.memory.buffer.byteLength) / PAGE);
  new Uint8Array(kernel.memory.buffer).set(new Uint8Array(image));
  return kernel;
}
