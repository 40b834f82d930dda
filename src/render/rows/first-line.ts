import { stripColors } from '../../base/color-codes.js';
import { unknownParentOf } from '../../history/commits.js';
import { findDecoration } from '../../input/decoration.js';
import { firstLine } from '../../input/record.js';
import type { Plan } from '../../layout/plan.js';
import type { RenderOptions } from '../options.js';
import { Describer, type RowDescription } from './describe.js';

/** Whole ids in the rows are no reason to have whole ones in the notes. */
const LONGEST_SHORT_ID = 16;

/** Where a caller's own first line shows the commit's id and its refs, in visible characters. Either may be empty. */
export interface OwnLine {
  readonly id: readonly [from: number, to: number];
  /** With the space after them. Where it has none, the place after its leading id. */
  readonly refs: readonly [from: number, to: number];
}

export function ownLineOf(plain: string, { id, refs }: Pick<RowDescription, 'id' | 'refs'>): OwnLine {
  const word = Array.from(plain.slice(0, 1000).matchAll(/\b[0-9a-f]{4,64}\b/g)).find(([digits]) =>
    id.startsWith(digits),
  );
  const [from, to] = word ? [word.index, word.index + word[0].length] : [0, 0];
  const decoration = refs.length > 0 ? findDecoration(plain, id) : undefined;
  if (decoration?.items.some((item) => refs.some(({ name }) => item.endsWith(name)))) {
    return { id: [from, to], refs: [decoration.start, decoration.end + Number(plain[decoration.end] === ' ')] };
  }
  const leads = to > 0 && plain[to] === ' ' && ['', 'commit '].includes(plain.slice(0, from));
  return { id: [from, to], refs: leads ? [to + 1, to + 1] : [0, 0] };
}

/** A describer for people, whose notes have ids as long as that of the first row. */
export function describerForPeople(plan: Plan, options: RenderOptions): Describer {
  const { graph, commits } = plan.selection;
  const [node] = graph.commitNodes;
  if (node === undefined) return new Describer(plan, options);
  const { text, fields } = new Describer(plan, options).contentOf(node);
  const [from, to] = ownLineOf(stripColors(firstLine(text)), { id: commits.idOf(node), refs: [] }).id;
  const length = fields?.abbreviation?.length ?? to - from;
  return new Describer(plan, options, length <= LONGEST_SHORT_ID ? length : 0);
}

/** What follows a placeholder's sign: the commit that it stands for. */
export function absenceOf({ id, node }: RowDescription, describer: Describer): string {
  return id.startsWith(unknownParentOf('')) ? 'the shallow clone ends here' : describer.mention(node).shortId;
}

/** The line above an overview. */
export function headingOf({ selection: { view } }: Plan): string | undefined {
  return view?.report.summary.heading;
}
