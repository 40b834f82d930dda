import { InputError } from '../base/errors.js';
import { MemoryWatch } from '../base/memory.js';
import { detachSlice, splitGitOutput } from '../git/log/frame.js';
import { offline } from './call.js';

/** What a commit's own header and message say of where it came from. */
export interface Message {
  /** These are whole, whatever the log's ids are. */
  readonly id: string;
  readonly firstParent: string | undefined;
  readonly authorTime: number;
  readonly commitTime: number;
  readonly author: string;
  readonly subject: string;
  /** The ids in its `cherry picked from` and `This reverts commit` lines. */
  readonly pickedFrom: readonly string[];
  readonly reverts: readonly string[];
  /** The pull request that a forge's revert names, such as `#12`. */
  readonly revertsRequest: string | undefined;
}

const FORMAT = '--format=%H%n%P%n%at%n%ct%n%an <%ae>%n%s%n%b';
const PICKED_FROM = /cherry[- ]picked from (?:commit )?([0-9a-f]{7,64})\b/gi;
const REVERTS = /This reverts commit ([0-9a-f]{7,64})\b/g;
const REVERTS_REQUEST = /^Reverts \S*?(#\d+)/m;
const MESSAGE_COST = 500;
const NO_IDS: readonly string[] = [];

function idsIn(body: string, clue: string, pattern: RegExp): readonly string[] {
  return body.includes(clue) ? Array.from(body.matchAll(pattern), ([, id]) => detachSlice(id!.toLowerCase())) : NO_IDS;
}

function messageOf(entry: string): Message {
  let bodyStart = 0;
  for (let line = 0; line < 6; line++) bodyStart = entry.indexOf('\n', bodyStart) + 1;
  const [id = '', parents = '', authored, committed, author = '', subject = ''] = detachSlice(
    entry.slice(0, bodyStart),
  ).split('\n');
  const body = entry.slice(bodyStart);
  return {
    id,
    firstParent: parents === '' ? undefined : parents.split(' ')[0],
    authorTime: Number(authored),
    commitTime: Number(committed),
    author,
    subject,
    pickedFrom: idsIn(body, 'picked from', PICKED_FROM),
    reverts: idsIn(body, 'This reverts', REVERTS),
    revertsRequest: subject.startsWith('Revert') ? REVERTS_REQUEST.exec(body)?.[1] : undefined,
  };
}

/** The messages of these commits, in their order. No id may come twice. */
export async function readMessages(ids: readonly string[]): Promise<Message[]> {
  if (ids.length === 0) return [];
  const args = [
    'log',
    '--no-walk=unsorted',
    '--stdin',
    '-z',
    '--encoding=UTF-8',
    '--no-show-signature',
    '--no-notes',
    '--no-use-mailmap',
  ];
  const memory = new MemoryWatch('the search for copies');
  const messages: Message[] = [];
  for await (const entries of splitGitOutput(offline([...args, FORMAT, '--'], ids), '\0')) {
    memory.noteAllocation(MESSAGE_COST * entries.length);
    for (const entry of entries) messages.push(messageOf(entry));
  }
  if (messages.length === ids.length) return messages;
  throw new InputError('--copies: some ids are no commits here; run this in the repository that the log came from');
}
