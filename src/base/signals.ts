const TERMINATING_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/**
 * Responds to a signal. Returning `go on` keeps the program running, and the remaining handlers are skipped. If every
 * handler returns `end`, the signal kills the process as usual.
 */
type Handler = (signal: NodeJS.Signals) => 'go on' | 'end';

const handlers: Handler[] = [];

function dispatch(signal: NodeJS.Signals): void {
  if (handlers.toReversed().some((handler) => handler(signal) === 'go on')) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/**
 * Registers a handler for the signals that would terminate the program. The most recently added handler runs first.
 * Returns a function that removes the handler.
 *
 * Node calls a handler only from its event loop. So while there is one, code that blocks makes the program deaf to these
 * signals, and a signal that is still waiting when the last handler is removed is lost.
 */
export function handleSignals(handler: Handler): () => void {
  if (handlers.length === 0) for (const signal of TERMINATING_SIGNALS) process.on(signal, dispatch);
  handlers.push(handler);
  return () => {
    handlers.splice(handlers.indexOf(handler), 1);
    if (handlers.length === 0) for (const signal of TERMINATING_SIGNALS) process.off(signal, dispatch);
  };
}

/**
 * Whether a terminating signal has a listener, so that code which blocks would make the program deaf to that signal. The
 * listener need not be ours: a module that `NODE_OPTIONS` preloads, such as a coverage tool, may have added one.
 */
export function hasSignalHandlers(): boolean {
  return TERMINATING_SIGNALS.some((signal) => process.listenerCount(signal) > 0);
}

/** Waits until the event loop has polled once more, and has therefore handled any signal that has already arrived. */
export async function deliverSignals(): Promise<void> {
  await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
