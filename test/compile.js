// Compiles the tests and the source into build/, once for a run. tap's own loader would do it again for each test file.
import { readdirSync, rmSync } from 'node:fs';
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
