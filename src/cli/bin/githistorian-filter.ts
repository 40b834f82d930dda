#!/usr/bin/env node
import { start } from '../start.js';

export const started = start('runFilter');
