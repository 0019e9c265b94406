import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runProgram, type Finished } from '../measuring/command.js';
import { CORES } from '../measuring/job.js';

/** What the flow must be told of a technology. */
export interface Platform {
  readonly layers: string;
  readonly pinsAcross: string;
  readonly pinsUp: string;
}

export interface FlowDesign {
  readonly folder: string;
  readonly halo: number;
  readonly platform: Platform;
}

export interface Routed {
  /** In microns. */
  readonly wirelength: number;
  /** The wires beyond the capacity of the routing grid's edges. */
  readonly overflow: number;
  /** By name, each macro's corner once the Tcl has run. */
  readonly corners: Record<string, [x: number, y: number]>;
}

/** The share of the free area that cells fill, for both placers. */
const DENSITY = 0.7;

const isTechnology = (name: string): number => Number(/tech|\.tlef/i.test(name));

/** A design's files. OpenROAD wants the technology's LEF first. */
export function filesOf(folder: string): { def: string; lefs: string[] } {
  const names = readdirSync(folder).sort((a, b) => isTechnology(b) - isTechnology(a));
  return {
    def: join(folder, names.includes('design.def') ? 'design.def' : 'design.def.gz'),
    lefs: names.filter((name) => /\.t?lef(\.gz)?$/.test(name)).map((name) => join(folder, name)),
  };
}

/** One design in OpenROAD, from a DEF that is stripped of its places. */
export class Flow {
  constructor(
    private readonly program: string,
    private readonly design: FlowDesign,
    readonly stripped: string,
  ) {}

  async strip(): Promise<void> {
    await this.run('strip', { DEF: filesOf(this.design.folder).def, OUT: this.stripped });
  }

  /** Has `rtl_macro_placer` write its Tcl, and returns the seconds that it took. */
  async placeMacros(tcl: string): Promise<number> {
    return (await this.run('place-macros', { OUT: tcl })).seconds;
  }

  async route(tcl: string): Promise<Routed> {
    const { layers, pinsAcross, pinsUp } = this.design.platform;
    const settings = { MACROS: tcl, LAYERS: layers, PINS_ACROSS: pinsAcross, PINS_UP: pinsUp };
    const { output } = await this.run('route', settings);
    const figure = (pattern: RegExp): number => {
      const match = pattern.exec(output);
      if (!match) throw new Error(`OpenROAD printed nothing like ${String(pattern)}`);
      return Number(match[1]);
    };
    const corners: Routed['corners'] = {};
    for (const [, name, x, y] of output.matchAll(/^macro (\S+) (\S+) (\S+)$/gm))
      corners[name] = [Number(x), Number(y)];
    return {
      wirelength: figure(/Total wirelength: (\d+) um/),
      overflow: figure(/^Total .*\/\s*(\d+)\s*$/m),
      corners,
    };
  }

  private async run(script: string, settings: Record<string, string>): Promise<Finished> {
    const { folder, halo } = this.design;
    const env = {
      ...{ LEFS: filesOf(folder).lefs.join('\n'), DEF: this.stripped },
      ...{ HALO: String(halo), DENSITY: String(DENSITY), THREADS: String(CORES) },
      ...settings,
    };
    const path = fileURLToPath(new URL(`./${script}.tcl`, import.meta.url));
    const finished = await runProgram(this.program, ['-no_splash', '-exit', path], undefined, env);
    const error = /^(Error|\[ERROR).*/m.exec(finished.output)?.[0];
    if (finished.status !== 0 || error)
      throw new Error(`${script}.tcl: ${error ?? finished.errors}`);
    return finished;
  }
}
