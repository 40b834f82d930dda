import t from 'tap';
import { ROOT, shell } from '../support/command.js';
import { npm } from '../support/npm.js';
import { tempFolder } from '../support/repository.js';

const name = `node-${process.platform}-${process.arch}`;
const tools = tempFolder();
npm(`install --prefix ${tools} ${name}@24`, tools);
const TEST_NODE = `${tools}/node_modules/${name}/bin/node`;

t.match(shell(`${TEST_NODE} --version`).stdout, /^v24\./);
await t.spawn(process.execPath, [`${ROOT}build/test/cli/memory.test.js`], { env: { ...process.env, TEST_NODE } });
