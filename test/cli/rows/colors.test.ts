import t from 'tap';
import { hexOfIndexed } from '../../../src/render/color/rgb.js';
import { ansiToneStyles, TONES } from '../../../src/render/color/tones.js';
import { FILTER, launcher, onTerminal } from '../../support/command.js';
import { RECOMMENDED, smallRepository } from '../../support/repository.js';

const clone = smallRepository().clone();
clone.write('shared', 'unfinished\n');
clone.git('stash', '--quiet');

/** Returns the environment variables that give git these settings, in this order. */
function configured(settings) {
  const entries = Object.entries(settings).flatMap(([key, value], at) => [
    [`GIT_CONFIG_KEY_${at}`, key],
    [`GIT_CONFIG_VALUE_${at}`, value],
  ]);
  return { GIT_CONFIG_COUNT: `${entries.length / 2}`, ...Object.fromEntries(entries) };
}

const draw = (settings, ...args) =>
  launcher(['--width=100', '--color', '-a', '-r', 'refs/stash', ...args], {
    cwd: clone.path,
    env: configured(settings),
  }).stdout;
const id = clone.id().slice(0, 7);

t.test("ids and refs have the colours of git's settings", async (t) => {
  const drawing = draw({
    'color.diff.commit': 'blue',
    'color.decorate.HEAD': 'reverse red',
    'color.decorate.branch': '#102030',
    'color.decorate.remoteBranch': 'ul 99',
    'color.decorate.tag': 'black yellow',
    'color.decorate.stash': 'italic',
  });
  for (const [code, text] of [
    ['34', id],
    ['34', '('],
    ['7;31', 'HEAD ->'],
    ['38;2;16;32;48', 'develop'],
    ['4;38;5;99', '= origin'],
    ['4;38;5;99', 'origin/main'],
    ['30;43', 'tag: v1'],
    ['3', 'refs/stash'],
  ]) {
    t.match(drawing, `\x1b[${code}m${text}\x1b[m`);
  }
});

t.test('a setting changes only its own tone, normal means no colour, and the last setting wins', async (t) => {
  const { tag } = ansiToneStyles();
  const drawing = draw({ 'color.diff.commit': 'normal' });
  t.match(drawing, ` ${id} (`);
  t.match(drawing, `${tag.open}tag: v1${tag.close}`);
  t.match(draw({ 'color.diff.commit': 'red', 'diff.color.commit': 'green' }), `\x1b[32m${id}`);
  t.match(draw({ 'color.diff.commit': 'red' }, '--color=never'), /^[^\x1b]+$/);
});

t.test('an invalid colour does not stop the filter, which needs no git log', async (t) => {
  clone.write('.git/saved.log', clone.git('log', RECOMMENDED));
  const env = configured({ 'color.diff.commit': 'no-such-colour' });
  const result = onTerminal(`${FILTER} --no-pager -i .git/saved.log`, { cwd: clone.path, env });
  t.match(result, { status: 0, stdout: /develop work/ });
});

/** The contrast ratio of two colours, as the Web Content Accessibility Guidelines define it. */
function contrastOf(...colors) {
  const linear = (part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
  const [a, b] = colors.map((hex) => {
    const [red, green, blue] = hex.match(/\w\w/g).map((digits) => linear(parseInt(digits, 16) / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(a / b, b / a);
}

t.test('the default colours can be read on light and dark backgrounds', async (t) => {
  for (const tone of TONES.filter((name) => name !== 'faint')) {
    const index = Number(/38;5;(\d+)m/.exec(ansiToneStyles({ colorLevel: 2 })[tone].open)[1]);
    t.ok(index >= 16, "the terminal's theme cannot change the colour");
    for (const background of ['#ffffff', '#fdf6e3', '#000000', '#1e1e1e', '#002b36']) {
      t.ok(contrastOf(hexOfIndexed(index), background) >= 3, `${tone} on ${background}`);
    }
    t.notMatch(ansiToneStyles({ colorLevel: 1 })[tone].open, /\[(?:33|93|38;.*)m/, 'with 16 colours, none is yellow');
  }
});
