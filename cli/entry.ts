#!/usr/bin/env node

import { errorCode } from './shared/exit-codes.js';
import { nodeProblem } from './shared/node-version.js';

// An older Node would stop at the syntax of a dependency, before anything could say why.
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major > 20 || (major === 20 && minor >= 5)) {
  if (nodeProblem()) console.error(`patfuzz: ${nodeProblem()}`);
  await import('./main.js');
} else {
  console.error(`patfuzz: Node ${process.versions.node} is too old. Use 20.19 or later.`);
  process.exitCode = errorCode;
}
