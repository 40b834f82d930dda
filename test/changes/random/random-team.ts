// Plays a random history of a team that works on topics, lands them on `main` and backports to two release branches.
//
// Each piece of work writes a marker of its own, such as `marker 7`, on a line that no other work touches. A marker
// replaces a line, is inserted, or fills a new file. So the files of a commit show which work it has, whatever the
// messages say. A file that was renamed counts as a marker too.
import fc from 'fast-check';
import { GitWouldStop } from '../../support/story/merge.js';
import { changedPaths } from '../../support/story/objects.js';
import { linesOf, replacing, Story } from '../../support/story/story.js';

export const RELEASES = ['stable', 'lts'];
const FILES = ['a', 'b', 'c'];
const PLACES_PER_FILE = 16;
const RENAMED = '-renamed';

export function markersOf(story, revision) {
  const { files } = story.at(revision);
  const written = Object.values(files).flatMap((text) => text.match(/^marker \d+/gm) ?? []);
  return new Set([...written, ...Object.keys(files).filter((path) => path.endsWith(RENAMED))]);
}

/** Lists what happened to the markers between two commits, as in `['+marker 7', '-marker 2']`. */
export function effectOf(story, to, from = `${to}~`) {
  const [before, after] = [from, to].map((revision) => markersOf(story, revision));
  const added = [...after].filter((marker) => !before.has(marker)).map((marker) => `+${marker}`);
  const removed = [...before].filter((marker) => !after.has(marker)).map((marker) => `-${marker}`);
  return [...added, ...removed].sort();
}

/** The actions, each repeated according to how often it is taken. They are methods of `RandomTeam`. */
const ACTIONS = Object.entries({
  workOnTopic: 7,
  workOnMain: 2,
  updateTopic: 2,
  land: 6,
  pick: 5,
  revert: 3,
  revertLanding: 2,
  revertOnTopic: 1,
  reapply: 2,
  rollBack: 1,
  mergeStable: 1,
  rename: 1,
}).flatMap(([name, weight]) => Array(weight).fill(name));

const step = fc.noShrink(fc.integer({ min: 1, max: 2 ** 31 - 2 }));

/** Generates the steps of a history. A step is a seed, from which the action and all of its choices follow. */
export const steps = fc.noBias(fc.array(step, { minLength: 30, maxLength: 45, size: 'max' }));

export class RandomTeam {
  story = new Story(Object.fromEntries(FILES.map((name) => [name, linesOf(name, 4 * PLACES_PER_FILE)])));
  /**
   * The topics. One that was landed has a `way`, and `work`, which is its effect at that time. `whole` is true if the
   * landing brought exactly that work to `main`, and the topic has not changed since.
   */
  topics = [];
  #places = FILES.flatMap((file) => Array.from({ length: PLACES_PER_FILE }, (_, at) => `${file} ${4 * at + 1}`));
  #notRenamed = [...FILES];
  #markers = 0;
  #landings = [];
  #reverts = [];
  #state = 1;

  constructor(seeds) {
    this.workOnMain();
    for (const name of RELEASES) this.story.branch(name);
    for (const seed of seeds) {
      this.#state = seed;
      try {
        this[this.#oneOf(ACTIONS)]();
      } catch (error) {
        if (!(error instanceof GitWouldStop)) throw error;
      }
    }
  }

  /** Commits a new marker, in one place or in two. */
  workOn(branch) {
    const marker = `marker ${++this.#markers}`;
    let files = this.story.at(branch).files;
    for (const part of this.#oneOf([[''], [''], [' first', ' second']])) {
      const way =
        this.#places.length === 0 ? 'create' : this.#oneOf(['replace', 'replace', 'insert', 'insert', 'create']);
      if (way === 'create') {
        files = { ...files, [`new/${this.#markers}${part.trim()}`]: `${marker}${part}\n` };
        continue;
      }
      const line = this.#take(this.#places);
      const path = line[0] in files ? line[0] : line[0] + RENAMED;
      const edit = replacing(line, `${way === 'insert' ? `${line}\n` : ''}${marker}${part}`);
      files = { ...files, [path]: edit(files[path]) };
    }
    this.#commitOn(branch, (options) => this.story.commit(`Add ${marker}`, files, options));
  }

  workOnMain() {
    this.workOn('main');
  }

  /** Works on a new or an open topic, or now and then on one that was landed already. */
  workOnTopic() {
    const topic = this.#oneOf([undefined, ...this.#openTopics(), ...this.#openTopics(), ...this.topics.slice(0, 1)]);
    const name = topic?.name ?? `topic${this.topics.length + 1}`;
    if (topic) topic.whole = false;
    else this.story.on(name, () => this.topics.push({ name }));
    this.workOn(name);
  }

  updateTopic() {
    this.story.on(this.#oneOf(this.#openTopics()).name, () => this.story.merge('main'));
  }

  land() {
    const { story } = this;
    const topic = this.#oneOf(this.#openTopics());
    const [way, before] = [this.#oneOf(['merge', 'squash', 'squash', 'rebase']), story.id('main')];
    const work = effectOf(story, topic.name, story.mergeBase('main', topic.name));
    const isLinear = story.range('main', topic.name).every((id) => story.at(id).parents.length === 1);
    Object.assign(topic, { way, work });
    if (way === 'merge') story.merge(topic.name, this.#oneOf([{}, { message: "Merge branch 'topic' into 'main'" }]));
    else if (way === 'rebase') story.pickEach(topic.name);
    else this.#commitOn('main', (options) => story.squash(topic.name, options), story.squashMessage(topic.name));
    this.#landings.push(way === 'rebase' ? story.range(before, 'main').reverse() : [story.id('main')]);
    topic.whole = (isLinear || way !== 'rebase') && String(effectOf(story, 'main', before)) === String(work);
  }

  /** Picks one commit or a batch, usually to a release branch. */
  pick() {
    const branch = this.#oneOf([...RELEASES, ...RELEASES, 'main']);
    const present = markersOf(this.story, branch);
    const isWanted = (effect) => effect.every((each) => each[0] === '+' && !present.has(each.slice(1)));
    const wanted = [...this.story.commits.keys()].slice(1).filter((id) => isWanted(effectOf(this.story, id)));
    const batch = this.#batchOf(wanted);
    this.#commitOn(branch, (options) => this.story.pick(batch, { x: this.#oneOf([true, false]), ...options }));
  }

  revert() {
    const branch = this.#oneOf(['main', 'main', ...RELEASES]);
    const batch = this.#batchOf(this.story.range(this.#root(), branch)).reverse();
    this.#reverts.push(this.#commitOn(branch, (options) => this.story.revert(batch, options)));
  }

  revertLanding() {
    const batch = this.#take(this.#landings);
    this.#reverts.push(this.#commitOn('main', (options) => this.story.revert(batch, options)));
  }

  /** Reverts a topic's own commit, if its work has gone nowhere else. So a topic as a whole only ever adds markers. */
  revertOnTopic() {
    const { story } = this;
    const { name } = this.#oneOf(this.#openTopics());
    const elsewhere = [...story.commits.values()].filter(({ branch }) => branch !== name);
    const shared = new Set(elsewhere.flatMap(({ id }) => [...markersOf(story, id)]));
    const isPrivate = (id) => effectOf(story, id).every((each) => !shared.has(each.slice(1)));
    const id = this.#oneOf(story.range('main', name).filter(isPrivate));
    this.#commitOn(name, (options) => story.revert(id, options));
  }

  reapply() {
    const revert = this.#take(this.#reverts);
    this.#commitOn(this.story.at(revert).branch, (options) => this.story.revert(revert, options));
  }

  rollBack() {
    const branch = this.#oneOf(['main', 'main', ...RELEASES]);
    const line = [...this.story.commits.values()].filter((commit) => commit.branch === branch);
    const { id } = this.#oneOf(line.slice(-4, -1));
    this.#reverts.push(this.#commitOn(branch, (options) => this.story.rollback(id, options)));
  }

  mergeStable() {
    this.story.merge('stable', { ours: this.#oneOf([true, true, false]) });
  }

  rename() {
    const file = this.#take(this.#notRenamed);
    const branch = this.#oneOf(['main', ...this.#openTopics().map(({ name }) => name)]);
    this.story.on(branch, () => this.story.rename(file, file + RENAMED));
  }

  #root() {
    return this.story.commits.keys().next().value;
  }

  #openTopics() {
    return this.topics.filter(({ way }) => !way);
  }

  /** Calls `make` with options that give its commit a true, missing, repeated or misleading message. */
  #commitOn(branch, make, trueMessage) {
    const { story } = this;
    const { id: other, subject, author, date } = this.#oneOf([...story.commits.values()]);
    const missing = { message: 'Update things', author: 'Bot', date: story.clock };
    const options = this.#oneOf([
      ...Array(6).fill({ message: trueMessage }),
      missing,
      { message: subject, author, date },
      { message: `Revert "${subject}"` },
      { message: `Fix things\n\n(cherry picked from commit ${other})` },
      { message: `Fix things\n\nThis reverts commit ${other}.` },
    ]);
    const id = story.on(branch, () => make(options));
    if (!this.#posesAsReworkedCopy(id)) return id;
    story.branch(branch, `${id}~`);
    story.commits.delete(id);
    return story.on(branch, () => make(missing));
  }

  /**
   * A commit that names another's id and shares a path with it counts as a reworked copy by definition. The markers
   * would disagree, unless the commit really makes or undoes the other's work. So such a message is not used.
   */
  #posesAsReworkedCopy(id) {
    const { story } = this;
    const [paths, touched] = [this.#pathsOf(id), effectOf(story, id).map((each) => each.slice(1))];
    const named = story.at(id).message.match(/\b[0-9a-f]{40}\b/g) ?? [];
    return named.some(
      (other) =>
        other === this.#root() ||
        (this.#pathsOf(other).some((path) => paths.includes(path)) &&
          effectOf(story, other).some((each) => !touched.includes(each.slice(1)))),
    );
  }

  /** Returns the paths that a commit changes, under the names that the files had at the start. */
  #pathsOf(id) {
    const paths = changedPaths(this.story.at(`${id}~`).files, this.story.at(id).files);
    return paths.map((path) => path.replace(RENAMED, ''));
  }

  /** Chooses one, two or three of the newest commits in a list, and keeps their order. */
  #batchOf(ids) {
    const recent = ids.slice(-8);
    const chosen = Array.from({ length: this.#oneOf([1, 1, 2, 3]) }, () => this.#oneOf(recent));
    return recent.filter((id) => chosen.includes(id));
  }

  #take(items) {
    return items.splice(items.indexOf(this.#oneOf(items)), 1)[0];
  }

  /** Chooses an item with Lehmer's generator. If there is none to choose, the step is skipped. */
  #oneOf(items) {
    if (items.length === 0) throw new GitWouldStop('nothing to choose from');
    this.#state = (this.#state * 48271) % (2 ** 31 - 1);
    return items[this.#state % items.length];
  }
}
