import { shell } from './command.js';
import { ENV } from './repository.js';

/** npm needs the user's own settings, to reach the registry. */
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
