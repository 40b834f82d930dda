/// <reference types="node" preserve="true" />
// The public library, which `docs/library.md` describes. Changes to anything exported here must be backward compatible.

export { draw } from './library/draw.js';
export { createDrawStream } from './library/draw-stream.js';
export { createFeed } from './library/feed.js';

export { readRecords } from './input/read.js';
export { buildHistory, readHistory } from './history/link/build.js';
export { layOut } from './library/layout.js';
export { render } from './library/render.js';

export { RevisionWalk } from './library/revision-walk.js';
export { gitLineGraph, straightLineGraph } from './library/line-graphs.js';

export { InputError, UsageError } from './base/errors.js';

export type { History } from './history/history.js';
export type { LogSource } from './input/bytes/chunks.js';
export type { CommitFields, LogRecord } from './input/record.js';
export type { Feed } from './library/feed.js';
export type { Layout, LayoutRow, LayoutSummary } from './library/layout.js';
export type { Options } from './library/options.js';
export type { WalkedCommit } from './library/revision-walk.js';
export type { GraphCommit, GraphLine, LineGraph } from './render/text/line-graph.js';
export type { Copy } from './changes/given.js';
export type { LocalBranchData } from './history/checkout/given-checkout.js';
export type { WalkOptions } from './select/walk.js';
