import t from 'tap';
import { filter, launcher } from '../../support/command.js';
import { RECOMMENDED, Repository } from '../../support/repository.js';

const repository = new Repository();
for (const name of ['other', 'other', 'wanted', 'other', 'other', 'wanted']) {
  repository.commit(name, name);
  repository.git('commit', '--quiet', '--amend', '--no-edit', `--author=${name} <test@example.com>`);
}
const draw = (...args) => launcher(args, { cwd: repository.path }).stdout;
const COUNT = /\+\d+ commits/;

t.test('under a filter, only text that is not fitted counts the hidden commits', async (t) => {
  for (const args of [
    ['--author=wanted'],
    ['--grep=wanted'],
    ['--follow', 'wanted'],
    ['--since=2001-01-01', '--author=wanted'],
  ]) {
    t.match(draw(...args), COUNT, `${args}`);
    for (const output of ['--width=200', '--to=svg', '--to=html']) {
      const drawing = draw(output, ...args);
      t.same([drawing.includes('wanted'), COUNT.test(drawing)], [true, false], `${args} ${output}`);
    }
  }
  const input = repository.git('log', RECOMMENDED);
  t.match(filter(['--grep=wanted', '--width=200'], { input }).stdout, /^• [^[]* wanted\n(?:┊\n)?• \w+ wanted\n$/);
});

t.test('a view whose answer is the count keeps it on fitted rows', async (t) => {
  t.match(draw('--map', '--width=80'), '[+4 commits]');
});
