import t from 'tap';
import { testInstalls } from '../support/installs.js';
import { ENV } from '../support/repository.js';

testInstalls(t, ENV.PATH);
