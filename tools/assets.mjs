// @ts-check
// The page's fonts and notices, made at build time from the packages that own them.
import { existsSync, readFileSync } from 'node:fs';

// @ts-expect-error: the package has no types
import subsetFont from 'subset-font';

/** @param {string} path */
export const readText = (path) => readFileSync(path, 'utf8');

/** @param {number} first @param {number} last */
const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, k) => first + k));

const BASIC = `${range(0x20, 0x7e)}×·−–—‘’“”…≤≈±∞⁰¹²³⁴⁵⁶⁷⁸⁹⁻√σ°`;
const EXTENDED = `${range(0xa0, 0x17f)}${range(0x386, 0x3ce)}${range(0x400, 0x45f)}ˆ⋅≥∫∂→€`;

/** @returns {Promise<{files: Record<string, Uint8Array>, icons: Record<string, string>}>} */
export async function makeFonts() {
  /** @type {Record<string, number>} */
  const codes = JSON.parse(readText('node_modules/lucide-static/font/codepoints.json'));
  /** @type {string[]} */
  const names = JSON.parse(readText('web/content/icons.json'));
  const icons = Object.fromEntries(names.map((name) => [name, String.fromCodePoint(codes[name] ?? NaN)]));
  /** @type {(path: string, text: string) => Promise<Uint8Array>} */
  const subset = (path, text) =>
    subsetFont(readFileSync(`node_modules/${path}`), text, {
      targetFormat: 'sfnt',
      noHinting: true,
      dropTables: ['GSUB', 'GPOS', 'GDEF'],
    });
  /** @param {string} weight */
  const inter = (weight) => `@expo-google-fonts/inter/${weight}/Inter_${weight}.ttf`;
  const files = {
    'regular.ttf': await subset(inter('400Regular'), BASIC + EXTENDED),
    'bold.ttf': await subset(inter('600SemiBold'), BASIC + EXTENDED),
    'icons.ttf': await subset('lucide-static/font/lucide.ttf', Object.values(icons).join('')),
  };
  return { files, icons };
}

/**
 * NOTICES.md, with the licence texts that must travel with a copy.
 * @param {string} imguiFolder
 */
export function makeNotices(imguiFolder) {
  /** @type {[string, string][]} */
  const licences = [
    ['Lightning Laplace', 'LICENSE'],
    ['Dear ImGui', `${imguiFolder}/LICENSE.txt`],
    ['pugixml', 'build/wasm/_deps/pugixml-src/LICENSE.md'],
    ['Clipper', 'build/wasm/_deps/clipper-src/License.txt'],
    ['Inter', 'node_modules/@expo-google-fonts/inter/LICENSE_FONT'],
    ['Lucide', 'node_modules/lucide-static/LICENSE'],
    ['d3-contour', 'node_modules/d3-contour/LICENSE'],
    ['d3-array', 'node_modules/d3-array/LICENSE'],
  ];
  const texts = licences
    .filter(([, path]) => existsSync(path))
    .map(([name, path]) => `## Licence of ${name}\n\n${readText(path)}`);
  return [readText('NOTICES.md'), ...texts].join('\n');
}
