// @ts-check
// Makes dist/ from the sources and the WebAssembly in build/wasm. Run from the project's root.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

import { build } from 'esbuild';

import { makeFonts, makeNotices, readText } from './assets.mjs';
import { completeSchema } from './schema.mjs';

const BUILT = 'build/wasm';
const fonts = await makeFonts();
const notices = makeNotices(process.env.IMGUI_DIR || `${BUILT}/_deps/imgui-src`);

/** @param {string} path @returns {unknown} */
const readJson = (path) => JSON.parse(readText(path));

/** @type {Record<string, () => string | Promise<string>>} */
const texts = {
  content: () =>
    JSON.stringify({
      icons: fonts.icons,
      gallery: readJson('web/content/gallery.json'),
      lessons: readJson('web/content/lessons.json'),
      story: readJson('web/content/story.json'),
      physics: readJson('web/content/physics.json'),
    }),
  notices: () => notices,
  version: () => /** @type {{version: string}} */ (readJson('package.json')).version,
};

/** The solver's length, the solver and the page. They have much code in common, so they pack smaller together. */
function joinPrograms() {
  const solver = readFileSync(`${BUILT}/solver.wasm`);
  const length = Buffer.alloc(4);
  length.writeUInt32BE(solver.length);
  return Buffer.concat([length, solver, readFileSync(`${BUILT}/page.wasm`)]);
}

/**
 * Supplies the imports that wasm/built.d.ts declares.
 * @type {import('esbuild').Plugin}
 */
const embed = {
  name: 'embed',
  setup(plugin) {
    plugin.onResolve({ filter: /^built:/ }, ({ path }) => ({ path: resolve(BUILT, path.slice('built:'.length)) }));
    plugin.onResolve({ filter: /^(packed|text|enclosed):/ }, ({ path }) => ({
      path: path.replace(/.*:/, ''),
      namespace: path.replace(/:.*/, ''),
    }));
    plugin.onLoad({ filter: /./, namespace: 'text' }, async ({ path }) => ({
      contents: await texts[path]?.(),
      loader: 'text',
    }));
    plugin.onLoad({ filter: /./, namespace: 'enclosed' }, async ({ path }) => ({
      contents: `export default function (scope) {${await bundle(path, { format: 'iife' })}}`,
    }));
    plugin.onLoad({ filter: /./, namespace: 'packed' }, ({ path }) => ({
      contents: execFileSync('xz', ['--check=none', '--lzma2=preset=9e,dict=4MiB,pb=0,lc=4'], {
        input: fonts.files[path] ?? (path === 'programs' ? joinPrograms() : readFileSync(`${BUILT}/${path}`)),
      }),
      loader: 'base64',
    }));
  },
};

/**
 * The command line uses the module beside it, not a second copy.
 * @type {import('esbuild').Plugin}
 */
const shareModule = {
  name: 'share-module',
  setup: (plugin) =>
    plugin.onResolve({ filter: /\/lightning\.js$/ }, () => ({ path: './lightning.mjs', external: true })),
};

/** @param {string} entry @param {import('esbuild').BuildOptions} options */
async function bundle(entry, options) {
  const result = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    target: 'es2022',
    format: 'esm',
    plugins: [embed],
    // Emscripten's glue looks beside itself for a file that is embedded here.
    define: { 'import.meta.url': '"file:///"' },
    ...options,
  });
  return result.outputFiles?.[0]?.text ?? '';
}

async function makePage() {
  const script = await bundle('web/host/main.ts', { format: 'iife', minify: true });
  if (/<\/script|<!--/i.test(script)) throw new Error('the script cannot be inlined: it holds "</script" or "<!--"');
  const page = readText('index.html');
  /** @param {string} text */
  const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
  const style = /<style>(.*)<\/style>/s.exec(page)?.[1] ?? '';
  const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;
  return page
    .replace('<!-- policy -->', `<meta http-equiv="Content-Security-Policy" content="${policy}" />`)
    .replace(/<!-- unbuilt -->.*<!-- \/unbuilt -->/s, 'Loading… <noscript>This page needs JavaScript.</noscript>')
    .replace('<!-- script -->', () => `<script>${script}</script>`);
}

mkdirSync('dist', { recursive: true });
writeFileSync('dist/index.html', await makePage());
writeFileSync('dist/lightning.mjs', await bundle('wasm/lightning.ts', {}));
writeFileSync(
  'dist/cli.mjs',
  await bundle('wasm/cli/main.ts', {
    platform: 'node',
    define: {}, // it finds the page beside itself
    plugins: [shareModule, embed],
    banner: { js: '#!/usr/bin/env node' },
  }),
);
chmodSync('dist/cli.mjs', 0o755);
for (const name of ['lightning.d.ts', 'lightning.d.mts']) copyFileSync('wasm/api.d.ts', `dist/${name}`);
const library = /** @type {import('../wasm/api.js')} */ (await import(pathToFileURL('dist/lightning.mjs').href));
const schema = completeSchema(
  JSON.parse(readText('wasm/schema.base.json')),
  (await library.createSolver()).problemTypes,
);
writeFileSync('dist/problem.schema.json', `${JSON.stringify(schema, null, 2)}\n`);
writeFileSync('dist/NOTICES.md', notices);
