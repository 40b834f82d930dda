const ENDING: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** Does what a signal calls for, and says whether the program is to go on. */
type Handler = (signal: NodeJS.Signals) => 'go on' | 'end';

const handlers: Handler[] = [];

function dispatch(signal: NodeJS.Signals): void {
  if (handlers.toReversed().some((handler) => handler(signal) === 'go on')) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}

/**
 * Handles the signals that would end the program, before any handler that was added earlier.
 * Gives a function that takes the handler away again.
 */
export function handleSignals(handler: Handler): () => void {
  if (handlers.length === 0) for (const signal of ENDING) process.on(signal, dispatch);
  handlers.push(handler);
  return () => {
    handlers.splice(handlers.indexOf(handler), 1);
    if (handlers.length === 0) for (const signal of ENDING) process.off(signal, dispatch);
  };
}
