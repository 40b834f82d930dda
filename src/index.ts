/// <reference types="node" preserve="true" />
// The public library. Everything here is a compatibility promise; `docs/library.md` is its manual.

export { draw } from './stages.js';
export { createDrawStream } from './stream.js';

export { readRecords } from './input/read.js';
export { buildHistory, readHistory } from './history/build.js';
export { layOut, render } from './stages.js';

export { RevisionWalk } from './history/revision-walk.js';
export { gitLineGraph, straightLineGraph } from './stages.js';

export { InputError, UsageError } from './input/errors.js';

export type { History } from './history/history.js';
export type { WalkedCommit } from './history/revision-walk.js';
export type { WalkOptions } from './history/walk.js';
export type { LogSource } from './input/chunks.js';
export type { LogRecord } from './input/record.js';
export type { Options } from './options.js';
export type { GraphCommit, GraphLine, LineGraph } from './render/line-graph.js';
export type { Layout, LayoutRow, LayoutSummary } from './stages.js';
