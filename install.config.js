// Makes `npm install --global git+…` work. It runs before the build, and does nothing in any other case.
//
// npm builds a git package by running `npm install` in a temporary clone, but passes its own --global on. That inner
// npm then installs no build tools, and replaces the package's new folder with a link to the clone, which is about
// to be deleted.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { env } = process;

function installInto(folder, ...flags) {
  const local = ['--global=false', '--location=project', `--prefix=${folder}`];
  execFileSync(process.execPath, [env.npm_execpath, 'ci', ...local, '--ignore-scripts', ...flags], {
    stdio: 'inherit',
  });
}

// npm sets this variable for the inner run only.
if (env._PACOTE_NO_PREPARE_ && !existsSync('node_modules')) {
  installInto(process.cwd(), '--include=dev');

  const lib = process.platform === 'win32' ? '' : 'lib';
  const home = join(env.npm_config_global_prefix, lib, 'node_modules', env.npm_package_name);
  if (lstatSync(home, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(home) === realpathSync('.')) {
    unlinkSync(home);
    mkdirSync(home);
    // The dependencies went with the folder, so put them back. The outer npm adds the rest.
    for (const name of ['package.json', 'package-lock.json']) copyFileSync(name, join(home, name));
    installInto(home, '--omit=dev', '--include=prod');
    unlinkSync(join(home, 'package-lock.json'));
  }
}
