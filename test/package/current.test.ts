import t from 'tap';
import { shell } from '../support/command.js';
import { testInstalls } from '../support/installs.js';
import { npm } from '../support/npm.js';
import { ENV, tempFolder } from '../support/repository.js';

// The `node` package only fetches this one, by an install script that npm may refuse to run.
const node = `node-${process.platform}-${process.arch}`;
const tools = tempFolder();
npm(`install --prefix ${tools} ${node}@26 npm@12`, tools);
const PATH = `${tools}/node_modules/${node}/bin:${tools}/node_modules/.bin:${ENV.PATH}`;

t.match(shell('node --version; npm --version', { env: { PATH } }).stdout, /^v26\..*\n12\./);
testInstalls(t, PATH);
