import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DEF, designOf } from './samples.js';

const chunkSizes = fc.integer({ min: 1, max: 300 });

it('reads names in UTF-8 beside a comment in Latin-1, whatever the chunks', () => {
  const mixed = Buffer.concat([Buffer.from('# caf\xe9\n', 'latin1'), Buffer.from(DEF)]);
  fc.assert(
    fc.property(chunkSizes, (chunkBytes) => {
      const { name, nameBytes } = designOf(mixed, chunkBytes).instances[0];
      expect([name, nameBytes]).toEqual(['a\\[0\\].µ', undefined]);
    }),
    { numRuns: 30 },
  );
});

it.each(['ticket #12 ;', '#12;', 'a "lone quote ;', 'a "quoted ; text" ;', 'two # \n lines ;'])(
  'loses no statement after HISTORY %j',
  (text) => {
    const def = DEF.replace('ROW r0', `HISTORY ${text}\nROW r0`).replace('ROW r1', '# "\nROW r1');
    fc.assert(
      fc.property(chunkSizes, (chunkBytes) => {
        expect(designOf(def, chunkBytes).core).toEqual(designOf(DEF).core);
      }),
      { numRuns: 10 },
    );
  },
);
