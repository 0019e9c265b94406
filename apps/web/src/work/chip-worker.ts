import { readChip, type StreamedFile } from '@floorplan/chips';
import type { SourceFile } from '@floorplan/formats';

/** Only workers have it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

type Dropped = Record<'designs' | 'lefs' | 'others', File[]>;

const CHUNK_BYTES = 1 << 22;

const bytesOf = (blob: Blob): Uint8Array =>
  new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));

function stream(file: File): StreamedFile {
  return {
    name: file.name,
    *chunks() {
      for (let at = 0; at < file.size; at += CHUNK_BYTES)
        yield bytesOf(file.slice(at, at + CHUNK_BYTES));
    },
  };
}

function cluster({ designs, lefs, others }: Dropped): object {
  if (designs.length !== 1)
    throw new Error(`give one DEF or .aux with all its files, not ${designs.length}`);
  const unused = new Set(others);
  const take = (test: (name: string) => boolean): File | undefined => {
    const file = others.find(({ name }) => test(name));
    if (file) unused.delete(file);
    return file;
  };
  const whole = (pattern: RegExp): SourceFile | undefined => {
    const file = take((name) => pattern.test(name));
    return file && { name: file.name, content: bytesOf(file) };
  };
  const open = (listed: string): StreamedFile => {
    const file = take((name) => name === listed.split('/').at(-1));
    if (!file) throw new Error(`${designs[0].name} lists ${listed}, so give that file too`);
    return stream(file);
  };
  const design = stream(designs[0]);
  const chip = readChip(
    /\.aux$/i.test(design.name) ? { aux: design, open } : { def: design, lefs: lefs.map(stream) },
    { unfix: true, constraints: whole(/\.json$/i), fixed: whole(/\.(tcl|cfg)$/i) },
  );
  const { problem, warnings } = chip.toProblem();
  const unread = [...unused].map(({ name }) => `${name} was not read`);
  const unfixed = 'the chip is placed afresh: macros that the DEF has FIXED are free';
  return { problem, warnings: [unfixed, ...chip.warnings, ...warnings, ...unread] };
}

onmessage = ({ data }: MessageEvent<Dropped>): void => {
  try {
    postMessage(cluster(data));
  } catch (error) {
    postMessage({ error: (error as Error).message });
  }
};
