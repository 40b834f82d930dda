#!/usr/bin/env node
import { filter } from '../filter.js';
import { run } from '../run.js';

void run(filter);
