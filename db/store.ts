import { existsSync } from 'node:fs';
import Database from 'better-sqlite3';
import { codeOf, messageOf, UserError } from '../oracle/errors.js';
import { makeScratchFolder, removeFolder } from '../oracle/swiftc/process/scratch.js';
import { causesOfIoError, journalModeFor } from './disk.js';
import { isWritable, openCopy, openInPlace } from './read-only.js';
import { applicationId, migrationFunctions, migrations } from './schema.js';

type Parameter = string | number | null | Record<string, string | number | null>;

/** Another process holds the write lock. Trying again may work. */
export class StoreLocked extends UserError {}

// Waiting blocks the whole process, Ctrl-C included, so it stays short.
const lockMilliseconds = 1200;

/** An open database whose failures come out as plain messages. */
export class Store {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  /** Whether it refuses every change. */
  private readonly isReadOnly: boolean;
  /** Where its copy is, if it has one. */
  private folder?: string;

  /**
   * Opens and upgrades a store. Without `create`, a missing file reads as empty and is not made. With `readOnly`, or if
   * the file cannot be written, it is left as it is, and a temporary copy is upgraded if it is of an older format.
   */
  constructor(
    readonly path: string,
    { create = true, readOnly = false } = {},
  ) {
    const exists = existsSync(path);
    this.isReadOnly = exists && (readOnly || !isWritable(path));
    this.database = this.guard(() => {
      if (this.isReadOnly) return this.openToRead();
      return new Database(exists || (create && !readOnly) ? path : ':memory:', { timeout: lockMilliseconds });
    }, true);
    try {
      const format = this.guard(() => this.format());
      if (!this.isReadOnly) this.guard(() => this.pragma(`journal_mode = ${journalModeFor(path)}`));
      if (format < migrations.length) this.upgrade();
      if (this.isReadOnly) this.pragma('query_only = ON');
    } catch (error) {
      this.close();
      throw error;
    }
  }

  all<Row>(sql: string, ...parameters: Parameter[]): Row[] {
    return this.guard(() => this.prepare(sql).all(...parameters) as Row[]);
  }

  /** Visits rows one at a time, so that they need not fit in memory. */
  each<Row>(sql: string, visit: (row: Row) => void): void {
    this.guard(() => {
      for (const row of this.prepare(sql).iterate()) visit(row as Row);
    });
  }

  /** Returns how many rows it changed. */
  execute(sql: string, ...parameters: Parameter[]): number {
    return this.guard(() => this.prepare(sql).run(...parameters).changes);
  }

  /** All of `work` is saved, or none of it. */
  transaction<T>(work: () => T): T {
    return this.guard(() => this.database.transaction(work).immediate());
  }

  /** Saves what could be made again. A store that cannot be written keeps it in its copy, until it is closed. */
  cache(work: () => void): void {
    if (this.isReadOnly) this.pragma('query_only = OFF');
    try {
      this.transaction(work);
    } finally {
      if (this.isReadOnly) this.pragma('query_only = ON');
    }
  }

  /** `work` reads the store as it is at one moment, whatever a live run writes meanwhile. */
  snapshot<T>(work: () => T): T {
    return this.guard(() => this.database.transaction(work).deferred());
  }

  /** Changes whenever another connection has written. */
  version(): number {
    return this.guard(() => this.pragma('data_version'));
  }

  close(): void {
    this.database.close();
    if (this.folder) removeFolder(this.folder);
  }

  private openToRead(): Database.Database {
    const original = isWritable(this.path) ? openInPlace(this.path) : undefined;
    if (original?.pragma('user_version', { simple: true }) === migrations.length) return original;
    original?.close();
    this.folder = makeScratchFolder();
    return openCopy(this.path, this.folder);
  }

  private prepare(sql: string): Database.Statement {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private pragma(name: string): number {
    return Number(this.database.pragma(name, { simple: true }));
  }

  private format(): number {
    const [state] = this.all<{ format: number; application: number; tables: number }>(
      `SELECT user_version AS format, application_id AS application, (SELECT count(*) FROM sqlite_schema) AS tables
       FROM pragma_user_version, pragma_application_id`,
    );
    if (!state || (state.tables === 0 && state.format === 0)) return 0;
    if (state.application !== applicationId)
      throw new UserError(`${this.path} is a SQLite database, but not one of patfuzz.`);
    if (state.format <= migrations.length) return state.format;
    throw new UserError(
      `${this.path} was written by a newer patfuzz: its format is ${state.format}, and this release reads up to ${migrations.length}. Upgrade patfuzz.`,
    );
  }

  private upgrade(): void {
    for (const [name, call] of Object.entries(migrationFunctions))
      this.database.function(name, { varargs: true }, (...values) => call(...(values as never[])));
    // A step may rebuild a table that others refer to.
    this.pragma('foreign_keys = OFF');
    this.transaction(() => {
      for (const step of migrations.slice(this.format())) this.database.exec(step);
      this.database.exec(`PRAGMA application_id = ${applicationId}; PRAGMA user_version = ${migrations.length}`);
    });
    this.pragma('foreign_keys = ON');
  }

  private guard<T>(work: () => T, isOpening = false): T {
    try {
      return work();
    } catch (error) {
      const code = codeOf(error);
      if (/^SQLITE_(BUSY|LOCKED)/.test(code)) throw new StoreLocked(`${this.path} is locked by another process.`);
      if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) {
        throw new UserError(
          `${this.path} is corrupt or is no database (${messageOf(error)}). It is left as it is; name another with --db.`,
        );
      }
      if (code === 'SQLITE_FULL')
        throw new UserError(`Cannot write ${this.path}: the disk is full. All that was saved before is intact.`);
      if (code.startsWith('SQLITE_IOERR')) {
        const causes = causesOfIoError(this.path, code);
        throw new UserError([`Cannot use ${this.path}: ${messageOf(error)} (${code}).`, ...causes].join(' '));
      }
      if (isOpening || /^SQLITE_(CANTOPEN|READONLY|PERM)/.test(code))
        throw new UserError(`Cannot use ${this.path}: ${messageOf(error)}.`);
      throw error;
    }
  }
}
