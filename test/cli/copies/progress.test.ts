import { readFileSync, writeFileSync } from 'node:fs';
import t from 'tap';
import { LAUNCHER, onTerminal, shell } from '../../support/command.js';
import { ENV, tempFolder } from '../../support/repository.js';
import { short, Story } from '../../support/story/story.js';

const story = new Story();
story.on('topic', () => story.edit('a 5'));
story.edit('b 5');
const landed = new RegExp(`landed as ${short(story.squash('topic'))}`);

// This git waits before it lists files, so the search outlasts the second after which progress is shown.
const folder = tempFolder();
const git = shell('command -v git').stdout.trim();
const slowGit = `#!/bin/sh\ncase "$*" in *diff-tree*--raw*) sleep 1.6;; esac\nexec '${git}' "$@"\n`;
writeFileSync(`${folder}/git`, slowGit, { mode: 0o755 });

const overview = `'${process.execPath}' '${LAUNCHER}' --overview --color=never`;
const options = { cwd: story.path, env: { PATH: `${folder}:${ENV.PATH}`, GIT_PAGER: 'cat' } };

/** What a terminal shows for a line in which each carriage return starts overwriting from the left. */
const visible = (line) => line.split('\r').reduce((shown, text) => text + shown.slice(text.length), '');

t.test('a slow search shows its progress on a terminal, and erases it before the drawing', async (t) => {
  const { status, stdout } = onTerminal(overview, options);
  t.equal(status, 0);
  t.match(stdout, /^\rLooking for copies: \d+ changes \(--no-copies skips this\) *\r/);
  const drawingStart = stdout.lastIndexOf('\r') + 1;
  t.match(visible(stdout.slice(0, drawingStart)), /^ +$/);
  t.match(stdout.slice(drawingStart), landed);
});

t.test('a slow search for missing changes shows its progress too, and erases it before the summary', async (t) => {
  const { status, stdout } = onTerminal(overview.replace('--overview', '--missing topic --exit-code'), options);
  t.equal(status, 3);
  t.match(stdout, /^\rLooking for copies: \d+ changes /);
  const summaryStart = stdout.lastIndexOf('\r') + 1;
  t.match(visible(stdout.slice(0, summaryStart)), /^ +$/);
  t.match(stdout.slice(summaryStart), /^1 of 2 changes on main is not in topic\n/);
});

t.test('a slow search writes no progress into a pipe that stdout goes to', async (t) => {
  const piped = `${tempFolder()}/piped`;
  t.match(onTerminal(`${overview} | cat >'${piped}'`, options).stdout, /Looking for copies/);
  t.match(readFileSync(piped, 'utf8'), landed);
  t.notMatch(readFileSync(piped, 'utf8'), /Looking|\r/);
});

t.test('a slow search shows no progress at all if stderr is a pipe', async (t) => {
  const { stdout } = onTerminal(`{ ${overview} >/dev/tty; } 2>&1 | cat`, options);
  t.match(stdout, landed);
  t.notMatch(stdout, /Looking|\r/);
});
