// Checks the four views against the markers in a random team's files. The oracle reads no message and compares no
// hunks. Since every view is held to the same files, the views also agree with each other.
//
// Each check runs one command, and yields a sentence for each wrong answer.
import { copies, has, missing as listMissing, notes, overview, trace } from '../../support/story/answers.js';
import { effectOf, markersOf, RELEASES } from './random-team.js';

const TRACES = 5;

const isPartOf = (part, whole) => part.every((each) => whole.includes(each));
const addedBy = (effect) => effect.filter((each) => each[0] === '+').map((each) => each.slice(1));

/** Returns the marker of a commit that adds one written marker and does nothing else. */
function onlyMarkerOf(story, id) {
  const effect = story.at(id).parents.length === 1 ? effectOf(story, id) : [];
  return effect.length === 1 && effect[0].startsWith('+marker') ? effect[0].slice(1) : undefined;
}

/** Checks that each commit that is named as a revert is on the branch, and lacks a marker that a parent has. */
function* checkReverts(story, branch, markers, revertedBy = []) {
  for (const id of revertedBy) {
    const drops = (marker) =>
      !markersOf(story, id).has(marker) && story.at(id).parents.some((parent) => markersOf(story, parent).has(marker));
    if (!story.ancestors(branch).has(id) || !markers.some(drops)) yield `${id} does not revert ${markers} on ${branch}`;
  }
}

function* checkTrace({ story, topics }, id, count) {
  const marker = onlyMarkerOf(story, id);
  const tips = trace(story, id);
  for (const name of ['main', ...RELEASES, ...topics.map(({ name }) => name)]) {
    const [tip, history, present] = [tips[name], story.ancestors(name), markersOf(story, name).has(marker)];
    count(present ? (history.has(id) ? 'contained' : 'copied') : history.has(id) ? 'undone' : 'absent');
    if (tip.contains !== history.has(id)) yield `contains is ${tip.contains} on ${name}`;
    if (has(tip) !== present) yield `${name} ${present ? 'has' : 'lacks'} ${marker}, but the trace says otherwise`;
    if (tip.partlyReverted) yield `${marker} is only ever reverted as a whole, but not on ${name}`;
    for (const copy of tip.pickedAs ?? []) {
      const isCopy = history.has(copy) && effectOf(story, copy).includes(`+${marker}`);
      if (!isCopy) yield `${copy} does not add ${marker} to ${name}`;
    }
    yield* checkReverts(story, name, [marker], tip.revertedBy);
  }
}

/**
 * Says whether some of these markers left `main`, for the last time, in a commit that did nothing else. If a commit
 * removes part of a branch's work among other changes, it may just as well be taken for ordinary editing.
 */
function wasPlainlyReverted(story, markers, work) {
  return markers.some((marker) => {
    let id = story.id('main');
    while (!markersOf(story, `${id}~`).has(marker)) id = story.id(`${id}~`);
    return effectOf(story, id).every((each) => each[0] === '-' && work.includes(each.slice(1)));
  });
}

function* checkOverview({ story, topics }, count) {
  const tips = overview(story);
  const onMain = markersOf(story, 'main');
  const everOnMain = new Set([...story.ancestors('main')].flatMap((id) => [...markersOf(story, id)]));
  for (const { name, way, whole, work: landedWork } of [...topics, ...RELEASES.map((name) => ({ name }))]) {
    const { landedAs, revertedBy, partlyReverted } = tips[name];
    const work = addedBy(whole ? landedWork : effectOf(story, name, story.mergeBase('main', name)));
    const missing = work.filter((marker) => !onMain.has(marker));
    if (landedAs && revertedBy) yield `${name} has both landed and been reverted`;
    const isGone = work.length > 0 && missing.length === work.length;
    const neverArrived = missing.some((marker) => !everOnMain.has(marker));
    if (landedAs && (isGone || neverArrived)) yield `${name} has not landed: main lacks ${missing}`;
    if (!whole || work.length === 0) continue;

    yield* checkReverts(story, 'main', work, revertedBy);
    if (missing.length === 0) {
      count('landed');
      if (revertedBy) yield `${name} is not reverted: main has ${work}`;
      if (!landedAs && way !== 'merge') yield `${name} has landed by a ${way}: main has ${work}`;
    } else if (isGone || wasPlainlyReverted(story, missing, work)) {
      count('landed and undone');
      if (landedAs) yield `${name} is no longer landed: main lacks ${missing}`;
      if (!revertedBy && way !== 'rebase') yield `${name} is reverted: main lacks ${missing}`;
      if (revertedBy && Boolean(partlyReverted) === isGone) {
        yield `partlyReverted is wrong on ${name}: main lacks ${missing} of ${work}`;
      }
    }
  }
}

/** For each kind of copy, says whether it fits the effects of a commit and of its listed copy. */
const FITS = {
  same: (own, other) => isPartOf(own, other) && isPartOf(other, own),
  squashed: (own, other) => isPartOf(own, other) && !isPartOf(other, own),
  part: (own, other) => isPartOf(other, own) && !isPartOf(own, other),
  reworked: (own, other) => own.some((each) => other.includes(each)) && !FITS.same(own, other),
};

function* checkCopies({ story }, release, count) {
  const found = copies(story, `main...${release}`);
  for (const [here, there] of [
    ['main', release],
    [release, 'main'],
  ]) {
    const otherSide = story.range(here, there);
    for (const id of story.range(there, here)) {
      const effect = effectOf(story, id);
      for (const copy of found[id]) {
        const fits = effect.length > 0 && FITS[copy.kind](effect, effectOf(story, copy.id));
        if (!fits) yield `${id} (${effect}) lists ${copy.id} (${effectOf(story, copy.id)}) as ${copy.kind}`;
      }
      const parts = found[id].filter(({ kind }) => kind === 'part').flatMap((copy) => effectOf(story, copy.id));
      if (parts.length > 0 && !isPartOf(effect, parts)) yield `the parts of ${id} (${effect}) make only ${parts}`;

      const marker = onlyMarkerOf(story, id);
      const adds = (other) => story.at(other).parents.length === 1 && effectOf(story, other).includes(`+${marker}`);
      if (!marker || !otherSide.some(adds)) continue;

      count('marked');
      const listed = found[id].filter((copy) => otherSide.includes(copy.id));
      const present = markersOf(story, there).has(marker);
      if (listed.length === 0) yield `${id} has a copy on ${there}: ${otherSide.filter(adds)}`;
      else if (listed.some(({ revertedBy }) => !revertedBy) !== present) {
        yield `${there} ${present ? 'has' : 'lacks'} ${marker}, but the copies of ${id} say otherwise`;
      }
      for (const { revertedBy } of listed) yield* checkReverts(story, there, [marker], revertedBy);
    }
  }
}

/**
 * Says whether a trace finds a reworked copy of a commit. Such a copy may lack some of the commit's markers, and still
 * counts as a backport.
 */
const hasReworkedCopy = (story, release, id) =>
  /picked as [^\]]*reworked/.test(notes(story, story.id(release), `--trace=${id}`, release));

function* checkMissing({ story }, release, count) {
  const listed = listMissing(story, release);
  const shared = story.ancestors(release);
  const line = [];
  for (let id = story.id('main'); !shared.has(id); id = story.id(`${id}~`)) line.push(id);
  if (String(listed) !== String(line.filter((id) => listed.includes(id)))) yield `${listed} are not in main's order`;

  const [onMain, onRelease] = ['main', release].map((name) => markersOf(story, name));
  const everOnRelease = new Set([...shared].flatMap((id) => [...markersOf(story, id)]));
  for (const marker of [...onMain].filter((each) => !onRelease.has(each))) {
    const newest = line.find((id) => effectOf(story, id).includes(`+${marker}`));
    if (newest === undefined) continue;
    count(everOnRelease.has(marker) ? 'backported and undone' : 'never backported');
    if (listed.includes(newest) || hasReworkedCopy(story, release, newest)) continue;
    yield `${release} lacks ${marker}, but ${newest} is not listed`;
  }
  for (const [at, id] of line.entries()) {
    const effect = effectOf(story, id);
    if (effect.length === 0 && listed.includes(id)) yield `${id} is listed, but changes nothing`;
    if (effect.length !== 1 || !effect[0].startsWith('+marker')) continue;
    const marker = effect[0].slice(1);
    const isUndone = line.slice(0, at).some((later) => String(effectOf(story, later)) === `-${marker}`);
    if (!onRelease.has(marker) && !isUndone) continue;
    count(isUndone ? 'undone on main' : 'backported');
    if (listed.includes(id)) yield `${id} is listed, but ${isUndone ? 'main reverted' : `${release} has`} ${marker}`;
  }
}

/** Chooses commits to trace: for the markers that moved most often, the original and the newest copy in turn. */
function commitsToTrace(story) {
  const ids = [...story.commits.keys()].slice(1);
  const moves = ids.flatMap((id) => effectOf(story, id)).map((each) => each.slice(1));
  const movesOf = (marker) => moves.filter((each) => each === marker).length;
  const markers = [...new Set(ids.map((id) => onlyMarkerOf(story, id)))].filter(Boolean);
  return markers
    .sort((a, b) => movesOf(b) - movesOf(a))
    .slice(0, TRACES)
    .map((marker, at) => ids.filter((id) => onlyMarkerOf(story, id) === marker).at(at % 2 ? -1 : 0));
}

function* labelled(command, sentences) {
  for (const sentence of sentences) yield `${command}: ${sentence}`;
}

/** For each view, a function that yields its wrong answers. It calls `count` with each situation that it checks. */
export const CHECKS = {
  overview: (team, count) => labelled('--overview', checkOverview(team, count)),
  *trace(team, count) {
    for (const id of commitsToTrace(team.story)) yield* labelled(`--trace ${id}`, checkTrace(team, id, count));
  },
  *copies(team, count) {
    for (const name of RELEASES) yield* labelled(`--copies main...${name}`, checkCopies(team, name, count));
  },
  *missing(team, count) {
    for (const name of RELEASES) yield* labelled(`--missing ${name}`, checkMissing(team, name, count));
  },
};
