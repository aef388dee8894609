import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { SqliteAdapter, SqliteDialect, type DialectAdapter, type SqliteStatement } from 'kysely';
import Sqlite from 'libsql';

const BUSY_MS = 10_000;
const MOST_STATEMENTS = 300;

/** libsql binds every number as a real, and a boolean ends the process. */
function bindable(value: unknown): unknown {
  if (typeof value === 'boolean' || Number.isInteger(value)) return BigInt(value as number);
  if (!(value instanceof Uint8Array)) return value ?? null;
  return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
}

/** Kysely would run migrations outside a transaction, and a crash would leave half of one. */
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

class Dialect extends SqliteDialect {
  override createAdapter(): DialectAdapter {
    return new TransactionalAdapter();
  }
}

/**
 * SQLite moves the write-ahead log into the file when its last connection ends. libsql's outlives `close` for as long
 * as any statement does, which would leave a stopped server's data outside `bindery.db`.
 */
function close(file: Sqlite.Database): void {
  try {
    file.exec('pragma wal_checkpoint(truncate)');
  } catch {
    // On a full disk, say. The log stays, and the next start reads it.
  }
  file.close();
}

export function sqliteDialect(folder: string): SqliteDialect {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const path = join(folder, 'bindery.db');
  closeSync(openSync(path, 'a', 0o600));
  const file = new Sqlite(path, { timeout: BUSY_MS });
  file.exec('pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on');

  const prepared = new Map<string, SqliteStatement>();
  const prepare = (text: string): SqliteStatement => {
    // A transaction that reads first cannot wait for another process's write; one that locks at once can.
    const statement = file.prepare(text === 'begin' ? 'begin immediate' : text);
    return {
      reader: statement.columns().length > 0,
      all: (values) => statement.all(values.map(bindable)),
      run: (values) => statement.run(values.map(bindable)),
      iterate: (values) => statement.iterate(values.map(bindable)),
    };
  };
  return new Dialect({
    database: {
      close: () => close(file),
      prepare(text) {
        if (prepared.size >= MOST_STATEMENTS) prepared.clear();
        if (!prepared.has(text)) prepared.set(text, prepare(text));
        return prepared.get(text)!;
      },
    },
  });
}
