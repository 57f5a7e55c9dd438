import type { Command } from 'commander';
export function addDashboard(program: Command): void { program.command('dashboard'); }
