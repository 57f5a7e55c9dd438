import { sum, sumBy } from 'es-toolkit';
import type { Counters } from '../../db/records.js';
import type { Jobs } from '../../oracle/swiftc/process/runner.js';

/** Counts where the compiler's time goes. A compile with no purpose is the search's, and goes by its action and how it ended. */
export class Spending {
  private readonly milliseconds: Counters;

  constructor(earlier: Counters = {}) {
    this.milliseconds = { ...earlier };
  }

  /** A runner whose compiles are counted. */
  counting(runner: Jobs): Jobs {
    const compile: Jobs['compile'] = async (compiler, invocation) => {
      const exit = await runner.compile(compiler, invocation);
      const action = invocation.flags?.filter((flag) => /^-(typecheck|emit-sil|interpret|O|Osize)$/.test(flag)) ?? [];
      const purpose = invocation.purpose ?? `search ${action.join(' ')}, ${endings[exit.end]}`;
      this.milliseconds[purpose] = (this.milliseconds[purpose] ?? 0) + Math.round(exit.milliseconds);
      return exit;
    };
    return { limits: runner.limits, close: runner.close, compile };
  }

  total(): Counters {
    return { ...this.milliseconds };
  }

  shrinkingShare(): number {
    return shrinkingShareOf(this.milliseconds);
  }
}

const endings = { success: 'compiled', failure: 'errors', signal: 'crashed', limit: 'crashed' };

/** The share of some time that went to shrinking, and to the experiments on what it came to. */
export function shrinkingShareOf(spent: Counters): number {
  const shrinking = sumBy(Object.entries(spent), ([purpose, time]) => (purpose.startsWith('shrink') ? time : 0));
  return shrinking / sum(Object.values(spent)) || 0;
}
