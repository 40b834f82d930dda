import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, shell } from './command.js';
import { chain, logLines } from './histories.js';
import { npm } from './npm.js';
import { Repository, smallRepository, tempFolder } from './repository.js';

const history = smallRepository();

/** A new repository with a copy of the working tree. Ignored files are left out, so an install cannot rely on them. */
const source = new Repository();
for (const path of shell('git ls-files -z --cached --others --exclude-standard', {
  cwd: ROOT,
  env: process.env,
}).stdout.split('\0')) {
  if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(source.path, path));
}
source.git('add', '--all');
source.git('commit', '--quiet', '-m', 'snapshot');

function checkCommands(t, prefix, PATH) {
  const options = { cwd: history.path, env: { PATH: `${prefix}/bin:${PATH}`, MANPAGER: 'cat' } };
  const drawings = [
    "git log --format='%H %P%x09%s' | githistorian-filter",
    'githistorian -p %s',
    'git-historian -p %s',
    'git historian -p %s',
  ];
  for (const line of drawings) {
    t.match(shell(line, options), { status: 0, stdout: /├←• topic work\n• │ main work/ }, line);
  }
  // npm 12 no longer registers manual pages.
  const manual =
    parseInt(shell('npm --version', options).stdout) < 12
      ? 'git historian --help'
      : `man ${prefix}/lib/node_modules/githistorian-filter/docs/man/git-historian.1`;
  t.match(shell(manual, options), { status: 0, stdout: /GIT-HISTORIAN\(1\)/ });
  t.match(shell('git historian -h && githistorian-filter --version', options), {
    status: 0,
    stdout: /--max-lanes[^]*\n\d+\.\d+\.\d+\n$/,
  });
  const lazy = "git log --format='%H %P%d' | githistorian-filter --encoding latin1 --color --width 40 'dev*'";
  t.match(shell(lazy, options), { status: 0, stdout: /develop/ }, 'lazily loaded packages are installed too');
  const long = logLines(chain(8000)).join('');
  t.match(shell('githistorian-filter --stream | wc -l', { ...options, input: long }), { stdout: '8000', stderr: /^$/ });
}

/** Tests installing the package from a git URL and from a tarball, using the node and npm that are found on `PATH`. */
export function testInstalls(t, PATH) {
  t.test('from a git address', async (t) => {
    const prefix = tempFolder();
    const [, recipe] = /run: npm (install .*)/.exec(readFileSync(`${ROOT}docs/ci.md`, 'utf8'));
    npm(`${recipe.replace('$GITHISTORIAN_URL', `file://${source.path}`)} --prefix ${prefix}`, prefix, PATH);
    checkCommands(t, prefix, PATH);
  });

  t.test('from the tarball', async (t) => {
    const folder = tempFolder();
    symlinkSync(join(ROOT, 'node_modules'), join(source.path, 'node_modules'));
    // `npm pack --json` prints an object in npm 12, and an array in earlier versions.
    const [{ filename, files }] = Object.values(
      JSON.parse(npm(`pack --json --pack-destination ${folder}`, source.path, PATH)),
    );
    const needed = /^(?:package\.json|README\.md|docs\/man\/[\w-]+\.1|dist\/(?:bin\/[^/]+|(?!cli\/).*\.(?:js|d\.ts)))$/;
    t.same(
      files.map(({ path }) => path).filter((path) => !needed.test(path)),
      [],
      'the tarball has no unnecessary files',
    );
    npm(`install --global --prefix ${folder} ./${filename}`, folder, PATH);
    checkCommands(t, folder, PATH);

    const program = join(folder, 'program');
    mkdirSync(program);
    writeFileSync(join(program, 'package.json'), '{ "type": "module" }');
    npm(`install ../${filename}`, program, PATH);
    const examples = [
      ...readFileSync(`${ROOT}docs/library.md`, 'utf8').matchAll(/```ts\n([^]*?)```\n(?:\n```text\n([^]*?)```)?/g),
    ];
    for (const [index, [, code]] of examples.entries()) writeFileSync(join(program, `example${index}.ts`), code);
    writeFileSync(
      join(program, 'typed.ts'),
      "import { draw } from 'githistorian-filter';\n// @ts-expect-error\nawait draw('', { charset: 'runes' });\n",
    );
    const tsc = `${ROOT}node_modules/.bin/tsc --strict --module nodenext --target es2023`;
    t.same(
      shell(`${tsc} *.ts`, { cwd: program }),
      { status: 0, stdout: '', stderr: '' },
      "the manual's examples have the right types",
    );
    cpSync(`${ROOT}samples/octopus.log`, join(program, 'saved.log'));
    t.ok(examples.length > 0);
    for (const [index, [, , output]] of examples.entries()) {
      const { status, stdout, stderr } = shell(`node example${index}.js`, { cwd: program, env: { PATH } });
      t.same([status, stderr], [0, '']);
      if (output) t.equal(stdout.replace(/ +$/gm, ''), output, `example ${index} prints what the manual says`);
    }
    const line = `node --input-type=module -e "await import('githistorian-filter')" -- --help && cat`;
    t.same(
      shell(line, { cwd: program, env: { PATH }, input: 'unread' }),
      { status: 0, stdout: 'unread', stderr: '' },
      'importing the library has no side effects',
    );
  });
}
