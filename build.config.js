// Builds dist/: the library with its types, and each command as a CommonJS bundle, which Node starts soonest.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const require = createRequire(import.meta.url);

/** Packages that many runs need, but not all. Each gets a bundle of its own; see src/base/load.ts. */
const LOADED_LATE = ['chalk', 'string-width', 'yargs-parser'];

/** The licences of the packages whose code is in the commands. */
function notices({ inputs }) {
  const folders = Object.keys(inputs).map((path) => /^.*node_modules\/[^/]+/.exec(path)?.[0]);
  return [...new Set(folders.filter(Boolean))].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('/').at(-1)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
}

/** Saves a bundle's compiled code, with every function in it, for src/cli/bin/start.ts. */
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
// With READABLE set, profiles show names, and coverage can be traced to the source.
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

// The page's script, as a module that exports its text. package.json calls it #page-script.
const [script] = buildSync({
  entryPoints: ['src/render/page/script/main.ts'],
  bundle: true,
  minify: true,
  target: 'es2022',
  write: false,
}).outputFiles;
writeFileSync('dist/bin/page-script.cjs', `module.exports = ${JSON.stringify(script.text)};\n`);
