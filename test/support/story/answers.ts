// Asks the launcher about a story, or about anything else that has a `path`, such as a clone.
import { launcher } from '../command.js';

/** Runs the launcher, and returns the `commits` of its JSON and the lines of its warnings. */
export function ask({ path }, ...args) {
  const { status, stdout, stderr } = launcher(['--to=json', ...args], { cwd: path });
  if (status !== 0) throw new Error(`${args.join(' ')}: ${stderr}`);
  return { commits: JSON.parse(stdout).commits, warnings: stderr.split('\n').filter(Boolean) };
}

/** Returns the commits of an answer that must be certain. It throws at a warning, or at a value that is unknown. */
function certain(story, ...args) {
  const { commits, warnings } = ask(story, ...args);
  const doubts = [...warnings, ...commits.flatMap(({ unknown = [] }) => unknown)];
  if (doubts.length > 0) throw new Error(`${args.join(' ')} is not certain: ${doubts.join(', ')}`);
  return commits;
}

export const byRef = (commits) => Object.fromEntries(commits.flatMap((each) => each.refs.map((name) => [name, each])));

/** Maps each ref in a trace to its commit's JSON. */
export const trace = (story, id, ...args) => byRef(certain(story, `--trace=${id}`, ...args));

/** Maps each ref in the overview to its commit's JSON. */
export const overview = (story, ...args) => byRef(certain(story, '--overview', ...args));

/** Maps the id of each commit that `--copies` draws to its list of copies, which may be empty. */
export function copies(story, ...args) {
  return Object.fromEntries(certain(story, '--copies', ...args).map(({ id, copies = [] }) => [id, copies]));
}

/** Returns the ids of the changes that `--missing` lists for a branch, newest first. */
export const missing = (story, branch, ...args) => certain(story, `--missing=${branch}`, ...args).map(({ id }) => id);

/** Says whether a tip in a trace has the traced change. */
export const has = ({ contains, pickedAs, revertedBy }) => Boolean(contains || pickedAs) && !revertedBy;

/** Keeps only those fields of a tip that say what became of a change, so that a test can compare all of them. */
export function verdict(tip) {
  const fields = ['contains', 'pickedAs', 'landedAs', 'revertedBy', 'partlyReverted'];
  return Object.fromEntries(fields.filter((field) => field in tip).map((field) => [field, tip[field]]));
}

/** Returns the notes that piped text has on the row of a commit, such as `[lacks 1a2b3c4] [picked as 5d6e7f8]`. */
export function notes({ path }, id, ...args) {
  const { stdout, stderr } = launcher(['-p', '<%H>', ...args], { cwd: path });
  const row = stdout.split('\n').find((line) => line.includes(`<${id}>`));
  if (row === undefined) throw new Error(`${args.join(' ')} does not draw ${id}:\n${stdout}${stderr}`);
  return row.split(`<${id}>`)[1].trim();
}
