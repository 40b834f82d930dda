/// <reference types="node" preserve="true" />
// The public library. Everything here is a compatibility promise; `docs/library.md` is its manual.

export { draw } from './library/draw.js';
export { createDrawStream } from './library/draw-stream.js';

export { readRecords } from './input/read.js';
export { buildHistory, readHistory } from './history/build.js';
export { layOut, render } from './library/draw.js';

export { RevisionWalk } from './select/revision-walk.js';
export { gitLineGraph, straightLineGraph } from './library/draw.js';

export { InputError, UsageError } from './base/errors.js';

export type { History } from './history/history.js';
export type { WalkedCommit } from './select/revision-walk.js';
export type { WalkOptions } from './select/walk.js';
export type { LogSource } from './input/bytes/chunks.js';
export type { LogRecord } from './input/record.js';
export type { Options } from './library/options.js';
export type { GraphCommit, GraphLine, LineGraph } from './render/text/line-graph.js';
export type { Layout, LayoutRow, LayoutSummary } from './library/draw.js';
