// Works around an npm bug that breaks `npm install --global git+…`. This script runs before the build, and does nothing
// for any other kind of install.
//
// npm builds a package from git by running `npm install` in a temporary clone, but passes its own --global to that
// inner run. As a result, the inner run installs no build tools. It also replaces the package's new global folder with
// a link to the clone, which is about to be deleted. So we install the build tools ourselves, and turn the link back
// into a folder.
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

// npm sets this variable only for the inner `npm install`.
if (env._PACOTE_NO_PREPARE_ && !existsSync('node_modules')) {
  installInto(process.cwd(), '--include=dev');

  const lib = process.platform === 'win32' ? '' : 'lib';
  const home = join(env.npm_config_global_prefix, lib, 'node_modules', env.npm_package_name);
  if (lstatSync(home, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(home) === realpathSync('.')) {
    unlinkSync(home);
    mkdirSync(home);
    // The dependencies were lost with the original folder, so reinstall them. The outer npm adds the package's files.
    for (const name of ['package.json', 'package-lock.json']) copyFileSync(name, join(home, name));
    installInto(home, '--omit=dev', '--include=prod');
    unlinkSync(join(home, 'package-lock.json'));
  }
}
