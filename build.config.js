// Builds dist/, which holds the library with its type declarations, and a bundle for each command. The bundles are
// CommonJS because Node starts CommonJS faster than ES modules.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const require = createRequire(import.meta.url);

/** Packages that many runs need, but not all. Each gets its own bundle, which src/base/load.ts loads on first use. */
const LOADED_LATE = ['chalk', 'string-width'];

/** Returns the licence text of each package that is bundled into the commands, given esbuild's metafile. */
function notices({ inputs }) {
  const folders = Object.keys(inputs).map((path) => /^.*node_modules\/[^/]+/.exec(path)?.[0]);
  return [...new Set(folders.filter(Boolean))].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('/').at(-1)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
}

/**
 * Compiles every function of a bundle and saves V8's code cache next to it. src/cli/bin/start.ts loads that cache on
 * Node 20, which has no compile cache of its own.
 */
function saveCompiled(path) {
  setFlagsFromString('--no-lazy');
  const script = new Script(Module.wrap(readFileSync(path, 'utf8')));
  setFlagsFromString('--lazy');
  writeFileSync(`${path}.cache`, script.createCachedData());
}

rmSync('dist', { recursive: true, force: true });
execFileSync(
  process.execPath,
  [require.resolve('typescript/bin/tsc'), '--project', 'tsconfig.build.json', '--noCheck'],
  { stdio: 'inherit' },
);

const commands = ['githistorian-filter', 'githistorian', 'filter', 'launcher'];
// Setting READABLE skips minifying and adds source maps, so that profiles show names and coverage maps to the source.
const isReadable = Boolean(process.env.READABLE);
const { buildSync } = require('esbuild');
const { metafile } = buildSync({
  entryPoints: Object.fromEntries([
    ...commands.map((name) => [name, `src/cli/bin/${name}.ts`]),
    ...LOADED_LATE.map((name) => [name, name]),
  ]),
  outdir: 'dist/bin',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  define: { 'import.meta.url': '__filename', BUNDLED_PACKAGES: JSON.stringify(LOADED_LATE) },
  alias: { 'node:tty': './src/cli/terminal/tty.ts' },
  minify: !isReadable,
  treeShaking: !isReadable,
  sourcemap: isReadable && 'external',
  metafile: true,
});
if (!isReadable && !('enableCompileCache' in Module)) {
  for (const name of ['filter', 'launcher']) saveCompiled(`dist/bin/${name}.cjs`);
}
writeFileSync('dist/bin/NOTICES.txt', notices(metafile).join('\n\n'));

// Bundle the HTML page's browser script, and save it as a module that exports the script as a string. The source
// imports that module as #page-script, an alias that package.json defines.
const [script] = buildSync({
  entryPoints: ['src/render/page/script/main.ts'],
  bundle: true,
  minify: true,
  target: 'es2022',
  write: false,
}).outputFiles;
writeFileSync('dist/bin/page-script.cjs', `module.exports = ${JSON.stringify(script.text)};\n`);
