import { Resvg } from '@resvg/resvg-js';
import { createRequire } from 'node:module';

const PIXELS_PER_UNIT = 2;
const FONT = 'DejaVu Sans';
/** Our own, as servers often have none. Condensed, to fit where the pictures expect Helvetica. */
const FONT_FILES = ['DejaVuSansCondensed.ttf', 'DejaVuSansCondensed-Bold.ttf'];
const BEYOND_OUR_FONT = /[^\s\u0020-\u052f\u2000-\u22ff]/u;

export function toPng(svg: string): Buffer {
  const { resolve } = createRequire(import.meta.url);
  const picture = new Resvg(svg, {
    background: 'white',
    fitTo: { mode: 'zoom', value: PIXELS_PER_UNIT },
    font: {
      fontFiles: FONT_FILES.map((file) => resolve(`dejavu-fonts-ttf/ttf/${file}`)),
      loadSystemFonts: BEYOND_OUR_FONT.test(svg),
      defaultFontFamily: FONT,
      sansSerifFamily: FONT,
    },
    logLevel: 'off',
  });
  return picture.render().asPng();
}
