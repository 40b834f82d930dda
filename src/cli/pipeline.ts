// The steps that the filter and the launcher share, from the point where they have their records:
//
//     history → selection → copies → commit text → layout → output
//
// A streamed drawing takes other steps, which `library/feed.ts` describes.
import type { LogRecord } from '../input/record.js';
import { summaryOf } from '../library/layout.js';
import { prepareFor, layoutOf } from '../library/layouts.js';
import type { Options } from '../library/options.js';
import { write } from '../library/render.js';
import type { CommitText } from '../render/options.js';
import type { Copy } from '../select/copies.js';
import type { SelectionInput } from '../select/input.js';
import type { PreparedSelection } from '../select/select.js';
import type { View } from '../select/view/view.js';
import type { Drawing } from './command.js';

/** What a command has read, and how it gets the two things that only git can add. */
export interface PipelineInput {
  readonly input: SelectionInput;
  readonly view: View | undefined;
  readonly options: Options;
  /** Undefined if the drawing does not need to know about copies. */
  readonly findCopies: ((prepared: PreparedSelection) => Promise<Copy[]>) | undefined;
  /** Gets the text of the commits that will be drawn, where it is to differ from the text in their records. */
  readonly readTexts: (shown: readonly LogRecord[]) => Promise<ReadonlyMap<string, CommitText> | undefined>;
}

export async function drawHistory({ input, view, options, findCopies, readTexts }: PipelineInput): Promise<Drawing> {
  const prepared = prepareFor(input, view, options);
  const selection = prepared.finish(await findCopies?.(prepared));
  const texts = await readTexts(Array.from(selection.graph.commitNodes, (node) => input.history.recordOf(node)));
  const arrangement = layoutOf(options).arrange(selection, options);
  return { chunks: write(arrangement, { ...options, texts }), summary: () => summaryOf(arrangement.plan) };
}
