import { afterAll } from 'vitest';
import { removeScratchFolders } from './files.js';

afterAll(removeScratchFolders);
