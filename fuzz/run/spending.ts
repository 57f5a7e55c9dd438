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
      const action = invocation.flags.filter((flag) => /^-(typecheck|emit-sil|interpret|O|Osize)$/.test(flag));
      const purpose = invocation.purpose ?? `search ${action.join(' ')}, ${endings[exit.end]}`;
      this.milliseconds[purpose] = (this.milliseconds[purpose] ?? 0) + Math.round(exit.milliseconds);
      return exit;
    };
    return { limits: runner.limits, close: runner.close, compile };
  }

  total(): Counters {
    return { ...this.milliseconds };
  }

  /** Whether shrinking has had less than a share. Wrong code is counted apart, or it could take the time of all the rest. */
  isWithin(share: number): { wrongCode: boolean; others: boolean } {
    return {
      wrongCode: shareOf(this.milliseconds, /^shrink wrong-code/) <= share,
      others: shareOf(this.milliseconds, /^shrink (?!wrong-code)/) <= share,
    };
  }
}

const endings = { success: 'compiled', failure: 'errors', signal: 'crashed', limit: 'crashed' };

/** The share of some time that went to some purposes. */
export function shareOf(spent: Counters, purposes: RegExp): number {
  return (
    sumBy(Object.entries(spent), ([purpose, time]) => (purposes.test(purpose) ? time : 0)) /
      sum(Object.values(spent)) || 0
  );
}
