import { maxBy } from 'es-toolkit';
import type { Counters } from '../../db/records.js';
import type { Exit } from '../../oracle/swiftc/process/limited-process.js';
import type { Invocation, Jobs } from '../../oracle/swiftc/process/runner.js';
import { mostSavedMilliseconds, turnMilliseconds } from '../tuning.js';

/** What a budget needs to know of its run. An account is the key of a signature, or names some other work. */
export interface Terms {
  /** The share of the compiler's time that is not the search's, at this moment. */
  share: () => number;
  /** Of the compiles that wait, the most urgent goes first. */
  urgencyOf: (account: string) => number;
  /** Whether each of an account's compiles may take a whole time limit, which must then be saved up first. */
  isSlow: (account: string) => boolean;
  /** Is told when an account has used up a turn, and so has become less urgent. */
  onTurn: () => void;
}

interface Waiter {
  account: string;
  /** Lets its compile start, and says what has been paid in advance. */
  admit: (advance: number) => void;
}

const endings = { success: 'compiled', failure: 'errors', signal: 'crashed', limit: 'crashed' };

/**
 * Shares out the compiler's time. Each compile of the search earns some for the work on failures, and each compile of that
 * work waits here until there is some. So no kind of failure, and no length of backlog, can take the search's share.
 */
export class Budget {
  /** The runner to use. Compiles with no account are the search's. */
  readonly runner: Jobs;
  private readonly byPurpose: Counters;
  private readonly byAccount = new Map<string, number>();
  private waiters: Waiter[] = [];
  private running = 0;
  private saved = 0;
  private isSearching = true;

  constructor(
    private readonly unmetered: Jobs,
    private readonly terms: Terms,
    spentBefore: Counters = {},
  ) {
    this.byPurpose = { ...spentBefore };
    const { limits, close } = unmetered;
    this.runner = { limits, close, compile: (compiler, invocation) => this.compile(compiler, invocation) };
  }

  /** The milliseconds of the whole run, by purpose. */
  spent(): Counters {
    return { ...this.byPurpose };
  }

  /** How many whole turns an account has had in this process. */
  turnsOf(account: string): number {
    return Math.floor((this.byAccount.get(account) ?? 0) / turnMilliseconds);
  }

  /** While the search has nothing to compile, the rest may have all the time, and runs up no debt. */
  setSearching(isSearching: boolean): void {
    if (isSearching && !this.isSearching) this.saved = 0;
    this.isSearching = isSearching;
    this.admitWaiters();
  }

  private async compile(...[compiler, invocation]: Parameters<Jobs['compile']>): Promise<Exit> {
    const { account } = invocation;
    if (account === undefined) {
      const exit = await this.unmetered.compile(compiler, invocation);
      this.count(invocation, exit);
      this.earn(exit.milliseconds);
      return exit;
    }
    const advance = await new Promise<number>((admit) => {
      this.waiters.push({ account, admit });
      this.admitWaiters();
    });
    try {
      const exit = await this.unmetered.compile(compiler, invocation);
      this.count(invocation, exit);
      this.charge(account, exit.milliseconds);
      return exit;
    } finally {
      this.saved += advance;
      this.running--;
      this.admitWaiters();
    }
  }

  private earn(searchMilliseconds: number): void {
    const share = this.terms.share();
    const earned = (searchMilliseconds * share) / (1 - share);
    this.saved = Math.min(this.saved + earned, mostSavedMilliseconds * this.runner.limits.jobs);
    this.admitWaiters();
  }

  private charge(account: string, milliseconds: number): void {
    const turns = this.turnsOf(account);
    this.saved -= milliseconds;
    this.byAccount.set(account, (this.byAccount.get(account) ?? 0) + milliseconds);
    if (this.turnsOf(account) > turns) this.terms.onTurn();
  }

  private admitWaiters(): void {
    const { jobs, milliseconds: timeLimit } = this.runner.limits;
    while (this.running < jobs) {
      const next = maxBy(this.waiters, ({ account }) => this.terms.urgencyOf(account));
      if (!next) return;
      const advance = this.terms.isSlow(next.account) ? Math.min(timeLimit, mostSavedMilliseconds) : 0;
      if (this.isSearching && this.saved < Math.max(1, advance)) return;
      this.waiters = this.waiters.filter((waiter) => waiter !== next);
      this.saved -= advance;
      this.running++;
      next.admit(advance);
    }
  }

  // A compile of the search goes by its action and by how it ended.
  private count({ flags, purpose }: Invocation, { end, milliseconds }: Exit): void {
    const action = flags.filter((flag) => /^-(typecheck|emit-sil|emit-object|interpret|O|Osize)$/.test(flag));
    const name = purpose ?? `search ${action.join(' ')}, ${endings[end]}`;
    this.byPurpose[name] = (this.byPurpose[name] ?? 0) + Math.round(milliseconds);
  }
}
