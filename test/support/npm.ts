import { shell } from './command.js';
import { ENV } from './repository.js';

/**
 * Runs npm and returns its stdout, or throws if it fails. Unlike other test commands, npm gets the user's real
 * environment, which it needs to reach the registry. Most variables from tap and from the outer npm are removed.
 */
export function npm(line, cwd, PATH = ENV.PATH) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_(?!config_(?:registry|cache))|NODE_OPTIONS|_?TAP)/.test(name),
    ),
  );
  const { status, stdout, stderr } = shell(`npm ${line} --prefer-offline --no-audit --no-fund`, {
    cwd,
    env: { ...env, PATH },
  });
  if (status !== 0) throw new Error(`npm ${line}\n${stderr}`);
  return stdout;
}
