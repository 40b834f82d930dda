// A view shows few commits of many. So it reads the bare graph, and fetches text only for the rows that it shows.
import { withRole } from '../../git/log-options.js';
import { readBareRecords, readLogRecords } from '../../git/records.js';
import type { Call } from '../../git/run.js';
import { readTexts } from '../../git/texts.js';
import { historyOf } from '../../history/build.js';
import { link, Linker, type Linked } from '../../history/linker.js';
import type { LogRecord } from '../../index.js';
import { Layout } from '../../library/layout.js';
import { renderInPlace } from '../../library/render.js';
import type { Subject } from '../../select/selection.js';
import type { Drawing } from '../command.js';
import { expectLargeLog } from '../v8-tuning.js';
import { maxCount } from './log.js';
import type { Query } from './query.js';

async function bareGraph({ repository }: Query, call: Call, paths?: readonly string[]): Promise<Linked> {
  const linker = new Linker();
  expectLargeLog();
  for await (const records of readBareRecords({ ...call, paths }, repository.shallow)) {
    for (const record of records) linker.add(record);
  }
  return linker.finish();
}

async function drawWithTexts(query: Query, subject: Subject): Promise<Drawing> {
  const { options, gitArgs } = query;
  const layout = new Layout(subject, options);
  const { graph, commits } = layout.plan.selection;
  const shown = Array.from(graph.commitNodes, (node) => commits.recordOf(node));
  const ids = shown.filter(({ text }) => text === undefined).map(({ id }) => id);
  const texts = await readTexts(ids, query.log([]), withRole(gitArgs, 'text'));
  for (const [id, text] of texts) texts.set(id, query.withShortAge(text));
  return { chunks: renderInPlace(layout, { ...options, texts }), summary: () => layout.summary() };
}

/** An overview or a trace. Its counts are of the whole history, so git excludes nothing, and the walk applies any range. */
export async function drawComparison(query: Query): Promise<Drawing> {
  const { targets, labels } = query;
  const { wanted, named, highlight = [], traced } = targets;
  const input = [...new Set([...wanted, ...named, ...highlight, ...(traced ? [traced] : [])].map(({ id }) => id))];
  const history = historyOf(await bareGraph(query, { args: ['--stdin'], input }), labels);
  return drawWithTexts(query, { history, targets });
}

export async function drawFolded(query: Query): Promise<Drawing> {
  const { args, input } = query.walk(true);
  const call = { args: [...args, ...withRole(query.gitArgs, 'refs', 'walk')], input };
  return drawWithTexts(query, query.subjectOf(await bareGraph(query, call, query.request.paths)));
}

/** git's filters pick the commits, and the bare graph connects them. */
export async function drawFiltered(query: Query): Promise<Drawing> {
  const { options, gitArgs, request, repository } = query;
  const { grep = [], limit } = options;
  async function pick(): Promise<LogRecord[]> {
    const { args, input } = query.walk(false);
    const patterns = [grep].flat().map((pattern) => `--grep=${pattern}`);
    // One more than the limit, for the placeholder that says so.
    const all = [...args, ...maxCount(limit === undefined ? limit : limit + 1), ...patterns, ...gitArgs];
    const picked: LogRecord[] = [];
    for await (const records of readLogRecords(query.log(all, input, request.paths), repository.shallow)) {
      for (const record of records) picked.push(query.withShortAge(record));
    }
    return picked;
  }
  const { args, input } = query.walk(true);
  const [picked, bare] = await Promise.all([
    pick(),
    bareGraph(query, { args: [...args, ...withRole(gitArgs, 'refs')], input }),
  ]);

  // Paths may have rewritten a pick's parents, so only the graph's count.
  const picks = new Map(link(picked).records.map((record) => [record.id, record]));
  const records = bare.records.map((record) =>
    picks.has(record.id) ? { ...picks.get(record.id)!, parents: record.parents } : record,
  );
  return drawWithTexts(query, query.subjectOf({ ...bare, records }, { picked: [...picks.keys()] }, []));
}
