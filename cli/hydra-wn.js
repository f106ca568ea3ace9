#!/usr/bin/env node
require('./node-version').checkNodeVersion('run');
require(require('node:path').join(__dirname, '..', 'dist', 'cli.js'));
