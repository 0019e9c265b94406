import { KERNEL } from './binary.generated.js';
import type { KernelFunctions } from './bindings.generated.js';

/** The steps of one descent, in WebAssembly: ../../kernel has the source. */
export interface Kernel extends KernelFunctions {
  readonly memory: WebAssembly.Memory;
}

let compiled: WebAssembly.Module | undefined;
/** A search makes hundreds of descents, whose memories would pile up until they are collected. */
let spare: WeakRef<Kernel> | undefined;

/** Searches may take turns on a thread, so each has a kernel to itself until it returns that. */
export function borrowKernel(): Kernel {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL), (byte) => byte.charCodeAt(0)));
  const kernel =
    spare?.deref() ?? (new WebAssembly.Instance(compiled).exports as unknown as Kernel);
  spare = undefined;
  return kernel;
}

export function returnKernel(kernel: Kernel): void {
  spare = new WeakRef(kernel);
}
