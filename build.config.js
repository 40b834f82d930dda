// Builds dist/: the library with its types, and each command as a CommonJS bundle, which Node starts soonest.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(import.meta.url);

/** The licences of the packages whose code is in the commands. */
function notices({ inputs }) {
  const folders = Object.keys(inputs).map((path) => /^.*node_modules\/[^/]+/.exec(path)?.[0]);
  return [...new Set(folders.filter(Boolean))].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('/').at(-1)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
}

rmSync('dist', { recursive: true, force: true });
execFileSync(
  process.execPath,
  [require.resolve('typescript/bin/tsc'), '--project', 'tsconfig.build.json', '--noCheck'],
  { stdio: 'inherit' },
);

const { buildSync } = require('esbuild');
const bundling = {
  outdir: 'dist/bin',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20.19',
};
buildSync({ ...bundling, entryPoints: ['src/cli/bin/githistorian*.ts'] });
const { metafile } = buildSync({
  ...bundling,
  entryPoints: ['src/cli/bin/filter.ts', 'src/cli/bin/launcher.ts'],
  define: { 'import.meta.url': '__filename' },
  alias: { 'node:tty': './src/cli/terminal/tty.ts' },
  minifyWhitespace: true,
  metafile: true,
});
writeFileSync('dist/bin/NOTICES.txt', notices(metafile).join('\n\n'));
