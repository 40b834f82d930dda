// Reports the lines that a run of the tests covered, and fails below a floor. The run is:
//   READABLE=1 NODE_V8_COVERAGE="$PWD/.tap/v8" npm test
import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';

const FLOOR = 98;

// Had the bundles named their maps during the run, each of its processes would have saved a copy.
for (const name of ['filter', 'launcher']) {
  appendFileSync(`dist/bin/${name}.cjs`, `//# sourceMappingURL=${name}.cjs.map\n`);
}

const options = [
  '--temp-directory=.tap/v8',
  '--reports-dir=.tap/report',
  '--reporter=text',
  '--skip-full',
  '--merge-async',
];
const scope = ['--exclude-after-remap', '--include=src/**'];
const { status } = spawnSync('npx', ['c8', 'report', ...options, ...scope, '--check-coverage', `--lines=${FLOOR}`], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
