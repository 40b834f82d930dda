// Compiles the tests and the source into build/, once for a run. tap's own loader would do it again for each test file.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { buildSync } from 'esbuild';

const sourcesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => `${folder}/${path}`);

rmSync('build', { recursive: true, force: true });
buildSync({
  entryPoints: [...sourcesIn('src'), ...sourcesIn('test')],
  outdir: 'build',
  format: 'esm',
  target: 'node20.19',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
  sourcemap: true,
});

// Starting tap and the servers of test/support takes about a second, which is longer than most test files run. So
// `npm test` runs the files of one folder in one process. For example, build/suites/cli-rows.js imports the files of
// test/cli/rows. The tests of the browser and of the installed package have commands of their own.
const files = sourcesIn('test').filter(
  (path) => path.endsWith('.test.ts') && !/^test\/(?:browser|package)\//.test(path),
);
mkdirSync('build/suites');
for (const folder of new Set(files.map((path) => posix.dirname(path)))) {
  const members = files.filter((path) => posix.dirname(path) === folder).sort();
  const imports = members.map((path) => `await import('../${path.replace(/\.ts$/, '.js')}');\n`);
  writeFileSync(`build/suites/${folder.replace('test/', '').replaceAll('/', '-')}.js`, imports.join(''));
}
