// The steps that the filter and the launcher share, from the point where they have their records:
//
//     history → selection → copies → commit text → layout → output
//
// A streamed drawing does not come through here. The library's stream driver runs the stages for it.
import type { Evidence } from '../changes/evidence.js';
import { readFields } from '../git/log/fields.js';
import type { LogRecord } from '../input/record.js';
import { summaryOf } from '../library/layout.js';
import { prepareFor, layoutOf } from '../library/layouts.js';
import type { Options } from '../library/options.js';
import { write } from '../library/render.js';
import { isSummaryAlone, showsSummary } from '../render/formats.js';
import type { CommitText } from '../render/options.js';
import type { SelectionInput } from '../select/input.js';
import type { PreparedSelection } from '../select/select.js';
import type { View } from '../select/view/view.js';
import type { Drawing } from './command.js';

type Texts = ReadonlyMap<string, CommitText>;

/**
 * The input of `drawHistory`: the commits that a command has read, and how to draw them. It also has callbacks for the
 * two steps that may run git, which are finding copies and reading the commits' text.
 */
export interface PipelineInput {
  readonly input: SelectionInput;
  readonly view: View | undefined;
  readonly options: Options;
  /** Searches for squashes, cherry-picks and reverts. Undefined if the drawing does not need that search. */
  readonly findCopies: ((prepared: PreparedSelection) => Promise<Evidence>) | undefined;
  /**
   * Asks git for the text of the commits that will be drawn, and returns it by commit id. A commit that is not in the
   * result is drawn with the text from its record. Undefined if every record has the right text already.
   */
  readonly readTexts: ((shown: readonly LogRecord[]) => Promise<Texts | undefined>) | undefined;
}

export async function drawHistory({ input, view, options, findCopies, readTexts }: PipelineInput): Promise<Drawing> {
  const { history, source } = input;
  const prepared = prepareFor(input, view, options);
  const selection = prepared.finish(await findCopies?.(prepared));
  const { summary, verdict, names } = selection.view?.report ?? {};
  const drawn = names || isSummaryAlone(summary, options) ? [] : selection.graph.commitNodes;
  const named = showsSummary(options) && source.knowsAllRefs ? new Set(summary?.commits) : [];
  const [texts, summaryFields] = await Promise.all([
    readTexts?.(Array.from(drawn, (node) => history.recordOf(node))),
    readFields(Array.from(named, (node) => history.idOf(node))),
  ]);
  const arrangement = layoutOf(options).arrange(selection, options);
  return {
    chunks: write(arrangement, { ...options, texts, summaryFields }),
    verdict,
    summary: () => summaryOf(arrangement.plan),
  };
}
