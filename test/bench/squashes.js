// Generates a repository with squash-merged topics and with release branches, to measure the search for copies.
import { agreeAround, Project } from './project.js';
import { dice, importInto } from './subjects.js';

/**
 * The release branches, newest first. Each forks `age` commits before main's tip, and gets its `backports` from the
 * next `span` commits of main. The first two are still maintained.
 */
const RELEASES = [
  { age: 3000, span: 3000, backports: 550 },
  { age: 6000, span: 6000, backports: 850 },
  ...Array.from({ length: 18 }, (_, index) => ({
    age: 11_000 + 5000 * index,
    span: 5000,
    backports: 200 + 50 * (index % 5),
  })),
].map((release, index, all) => ({ ...release, major: all.length - index, name: `release/${all.length - index}.x` }));
const MAINTAINED = RELEASES.slice(0, 2);
const TAGS_PER_RELEASE = 5;

/**
 * The sets of topic branches. Of a set's `count` topics, `onReleases` are based on the maintained release branches and
 * the others on main. No topic is older than the newest `depth` commits of main.
 */
const TOPIC_SETS = {
  few: { count: 20, onReleases: 0, depth: 2000 },
  some: { count: 12, onReleases: 4, depth: 2000 },
  many: { count: 247, onReleases: 30, depth: 15_000 },
};

export const MAINTAINED_BRANCHES = MAINTAINED.map(({ name }) => name);
/** This ref points to a recent commit of main, of which the newest release branch has an identical copy. */
export const BACKPORTED_REF = 'refs/bench/backported';
const BACKPORTED_AGE = 200;

/** Returns the topics. Two thirds of them have a time `landsAt`, at which they are squashed into their base. */
function planTopics(size, below) {
  return Object.entries(TOPIC_SETS).flatMap(([set, { count, onReleases, depth }]) =>
    Array.from({ length: count }, (_, index) => {
      const release = index < onReleases ? MAINTAINED[index % MAINTAINED.length] : undefined;
      const forkAt = size - 1 - below(Math.min(depth, release?.age ?? depth));
      const landsAt = index % 3 > 0 ? forkAt + 1 + below(200) : undefined;
      return { name: `${set}/${index}`, base: release?.name ?? 'main', forkAt, landsAt };
    }),
  );
}

/** Writes the history in order of time, as commands for `git fast-import`. */
class HistoryWriter {
  #below = dice();
  #size;
  #project;
  #idOfMark;
  /** Main and the release branches that have forked so far, by name. */
  #bases = new Map();
  #hasBackportedRef = false;

  /** `idOfMark` resolves to git's answer to the next `get-mark` command. */
  constructor(size, idOfMark) {
    this.#size = size;
    this.#project = new Project(size, this.#below);
    this.#idOfMark = idOfMark;
  }

  async *commands() {
    const project = this.#project;
    const [main, first] = project.start('refs/heads/main');
    this.#bases.set('main', main);
    yield project.commit(main, 0, first);
    const topics = planTopics(this.#size, this.#below);
    const releases = RELEASES.map((release) => ({ ...release, forkAt: this.#size - 1 - release.age, taken: 0 }));

    for (let at = 1; at < this.#size; at++) {
      const change = project.change(at);
      const open = releases.filter(({ forkAt, span }) => forkAt < at && at <= forkAt + span);
      const takers = open.filter((release) => this.#takes(release, at, change));
      yield project.commit(main, at, change);
      for (const release of takers) yield* this.#backport(release, at, change);
      for (const release of open) yield* this.#publishIfDue(release, at);
      for (const release of releases) if (release.forkAt === at) yield* this.#forkRelease(release, at);
      for (const topic of topics) {
        if (topic.forkAt === at) yield* this.#forkTopic(topic, at);
        if (topic.landsAt === at) {
          yield project.commit(this.#bases.get(topic.base), at, project.change(at, topic.edits));
        }
      }
    }
  }

  /** Starts a release branch with a version bump. Main then moves on to the next version. */
  *#forkRelease({ name, major }, at) {
    const project = this.#project;
    const main = this.#bases.get('main');
    const branch = project.fork(`refs/heads/${name}`, main);
    this.#bases.set(name, branch);
    yield project.commit(branch, at, project.versionChange(at, 'Prepare', `${major}.0.0-rc`));
    yield project.commit(main, at, project.versionChange(at, 'Start', `${major + 1}.0.0-dev`));
  }

  /**
   * Returns whether a release branch backports a change that main is about to commit. The branch takes only changes
   * that apply cleanly, and takes them at an even pace.
   */
  #takes({ name, forkAt, span, backports, taken }, at, { edits }) {
    const due = Math.round((backports * (at - forkAt)) / span);
    return taken < due && agreeAround(edits, this.#bases.get('main').tree, this.#bases.get(name).tree);
  }

  /**
   * Copies main's newest commit, with its author date and message. One copy in five has a `cherry picked from` line,
   * and one in twenty has an edit that the original lacks.
   */
  async *#backport(release, at, original) {
    const [namesOriginal, isEdited] = [this.#below(5) === 0, this.#below(20) === 0];
    const copy = { ...original };
    if (namesOriginal) {
      yield 'alias\nmark :1\nto refs/heads/main\n\nget-mark :1\n';
      copy.message += `\n(cherry picked from commit ${await this.#idOfMark()})\n`;
    }
    if (isEdited) copy.edits = [...original.edits, this.#project.someEdits()[0]];
    release.taken++;
    yield this.#project.commit(this.#bases.get(release.name), at, copy);

    const isRecent = release.name === RELEASES[0].name && at >= this.#size - BACKPORTED_AGE;
    if (isRecent && !namesOriginal && !isEdited && !this.#hasBackportedRef) {
      this.#hasBackportedRef = true;
      yield `reset ${BACKPORTED_REF}\nfrom refs/heads/main\n`;
    }
  }

  /** Makes a tagged release commit at even intervals, starting just after the fork. */
  *#publishIfDue({ name, major, forkAt, span }, at) {
    const patch = (at - forkAt - 1) / (span / TAGS_PER_RELEASE);
    if (!Number.isInteger(patch)) return;
    const [project, branch, version] = [this.#project, this.#bases.get(name), `${major}.0.${patch}`];
    yield project.commit(branch, at, project.versionChange(at, 'Release', version));
    yield project.tag(branch, at, `v${version}`);
  }

  /** Writes a topic's one to five commits, and keeps their edits for its squash. */
  *#forkTopic(topic, at) {
    const project = this.#project;
    const branch = project.fork(`refs/heads/${topic.name}`, this.#bases.get(topic.base));
    const changes = Array.from({ length: 1 + this.#below(5) }, () => project.change(at));
    topic.edits = changes.flatMap(({ edits }) => edits);
    for (const change of changes) yield project.commit(branch, at, change);
  }
}

/**
 * Builds the repository, with about `size` commits on main, release branches under `release/`, and topics under `few/`,
 * `some/` and `many/`. A topic that lands is squashed into its base within 200 commits of its fork point.
 */
export async function buildSquashRepository(path, size) {
  await importInto(path, 'main', (nextLine) => new HistoryWriter(size, nextLine).commands(), ['repack', '-adfq']);
}
