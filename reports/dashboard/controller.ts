import type { Finding, Summary } from '../../fuzz/list/list.js';
import type { Store } from '../../db/store.js';
import type { KnownBugs } from '../../fuzz/known/known-bugs.js';
import { messageOf, UserError } from '../../oracle/errors.js';
import type { WithOracle } from '../export/ready.js';
import { oneLine, paint, paragraph } from '../style.js';
import { inOrderOf, takeSnapshot, type Snapshot } from './snapshot.js';
import { initialState, selectionIn, visibleFindings, type Size, type State } from './state.js';

const mostMessageLines = 4;

/** What the dashboard needs from outside. */
export interface Services {
  store: Store;
  /** Gives the same object for as long as the files are unchanged. */
  knownBugs: () => KnownBugs;
  withOracle: WithOracle;
  /** Hands the terminal to an editor, and returns the edited text. */
  edit: (text: string) => Promise<string>;
  quit: () => void;
}

/** The dashboard's state, apart from how it is drawn. It outlives the view, which closes for an editor. */
export class Controller {
  state = initialState;
  snapshot: Snapshot;
  size: Size = { columns: 80, rows: 24 };
  /** What has come of a paste that the terminal has not ended yet. */
  pasted: string | null = null;
  onChange: () => void = () => undefined;

  constructor(readonly services: Services) {
    this.snapshot = takeSnapshot(services.store, services.knownBugs());
    if (this.snapshot.run?.state === 'running' && this.snapshot.rows.length === 0) this.update({ screen: 'overview' });
    this.select(0);
    this.update({ message: oneLine(this.snapshot.knownBugs.warnings[0] ?? '') });
  }

  update(change: Partial<State>): void {
    this.state = { ...this.state, ...change };
    this.onChange();
  }

  /** The rows between the bars. The terminal's last row stays free, or Ink would clear the screen on every frame. */
  bodyHeight(): number {
    const bottom = this.state.prompt ? 1 : this.messageLines().length;
    return Math.max(1, this.size.rows - 3 - bottom);
  }

  /** A long message takes lines from the body, since its end often says what to do. */
  messageLines(): string[] {
    return paragraph(this.state.message, this.size.columns).slice(0, mostMessageLines);
  }

  readonly limitScroll = (scrollLimit: number): void => {
    if (scrollLimit !== this.state.scrollLimit) this.update({ scrollLimit });
  };

  visible(): Summary[] {
    return visibleFindings(this.snapshot, this.state);
  }

  selection(): number {
    return selectionIn(this.visible(), this.state);
  }

  selected(): Finding {
    const summary = this.visible()[this.selection()];
    if (!summary) throw new UserError('No finding is selected.');
    return this.snapshot.get(summary.id);
  }

  /** The picked rows, or else the selected one. */
  targets(): Summary[] {
    const picked = this.snapshot.rows.filter(({ id }) => this.state.picked.has(id));
    return picked.length > 0 ? picked : [this.selected()];
  }

  select(wanted: number): void {
    const visible = this.visible();
    const selectedIndex = Math.max(0, Math.min(wanted, visible.length - 1));
    this.update({ selectedIndex, selectedId: visible[selectedIndex]?.id ?? null, scroll: 0 });
  }

  scrollBy(lines: number): void {
    this.update({ scroll: Math.max(0, Math.min(this.state.scroll + lines, this.state.scrollLimit)) });
  }

  /** Picks up what other processes have written. */
  poll(): void {
    void this.attempt(() => {
      this.snapshot = takeSnapshot(this.services.store, this.services.knownBugs(), this.snapshot);
      this.update({});
    });
  }

  /** Picks up what this process has written. */
  refresh(): Snapshot {
    this.snapshot = inOrderOf(this.snapshot, takeSnapshot(this.services.store, this.services.knownBugs()));
    return this.snapshot;
  }

  /** Runs slow work, one piece at a time. */
  async busy(message: string, work: () => Promise<void>): Promise<void> {
    if (this.state.isBusy) throw new UserError('Still working on the last request.');
    this.update({ isBusy: true, message });
    try {
      await work();
    } finally {
      this.update({ isBusy: false });
    }
  }

  /** A failure goes to the bottom line, and the dashboard goes on. */
  async attempt(work: () => void | Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.update({ message: paint.red(oneLine(messageOf(error))) });
    }
  }
}
