// Reports the lines of src/ that a run of the tests covered, and fails below a floor. The run is:
//   READABLE=1 NODE_V8_COVERAGE="$PWD/.tap/v8" npm test
import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';

const FLOOR = 98;
const BUNDLES = ['filter.cjs', 'launcher.cjs'];

// Had the bundles named their maps during the run, each of its processes would have saved a copy.
for (const name of BUNDLES) appendFileSync(`dist/bin/${name}`, `//# sourceMappingURL=${name}.map\n`);

const report = ['--temp-directory=.tap/v8', '--reports-dir=.tap/report', '--reporter=json-summary', '--merge-async'];
const scope = ['--include=build/src/**', ...BUNDLES.map((name) => `--include=dist/bin/${name}`)];
execFileSync('npx', ['c8', 'report', ...report, ...scope], { stdio: 'inherit' });

// The bundles hold packages too. c8 would drop those under --exclude-after-remap, but then counts every line as covered.
const files = Object.entries(JSON.parse(readFileSync('.tap/report/coverage-summary.json', 'utf8')))
  .map(([path, { lines }]) => ({ path: relative('.', path), ...lines }))
  .filter(({ path }) => path.startsWith('src/'));
const sum = (key) => files.reduce((total, file) => total + file[key], 0);
const percent = (100 * sum('covered')) / sum('total');

for (const { path, covered, total } of files) if (covered < total) console.log(`${path}: ${covered} of ${total} lines`);
console.log(`${percent.toFixed(1)}% of the lines in ${files.length} files are covered; the floor is ${FLOOR}%`);
process.exitCode = percent >= FLOOR ? 0 : 1;
