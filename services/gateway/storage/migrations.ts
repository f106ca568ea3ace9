import type { Migrations } from '@libs/platform/database/open';
import { sql } from 'kysely';

export const MIGRATIONS: Migrations = {
  async '001-accounts'(schema) {
    await schema.counters('accounts');
    await schema
      .table('accounts')
      .addColumn('name_key', schema.key, (column) => column.primaryKey())
      .addColumn('name', schema.text, (column) => column.notNull())
      .addColumn('role', schema.integer, (column) => column.notNull())
      .addColumn('wordnets', schema.text, (column) => column.notNull())
      .addColumn('password_hash', schema.text, (column) => column.notNull())
      .execute();
    await schema
      .table('credentials')
      .addColumn('secret_hash', schema.key, (column) => column.primaryKey())
      .addColumn('kind', schema.key, (column) => column.notNull())
      .addColumn('name_key', schema.key, (column) => column.notNull())
      .addColumn('label', schema.text, (column) => column.notNull())
      .addColumn('created', schema.integer, (column) => column.notNull())
      .execute();
    await schema.index('credentials', ['name_key']);
  },

  async '002-identities'(schema) {
    await schema
      .table('signatures')
      .addColumn('signature', schema.key, (column) => column.primaryKey())
      .addColumn('name_key', schema.key, (column) => column.notNull())
      .execute();
    await schema.index('signatures', ['name_key']);
    await sql`replace into signatures select name, name_key from accounts`.execute(schema.db);
    await schema
      .table('wordnets')
      .addColumn('origin', schema.integer, (column) => column.primaryKey())
      .addColumn('id', schema.key, (column) => column.notNull())
      .execute();
    await schema
      .table('former_editors')
      .addColumn('origin', schema.integer, (column) => column.notNull())
      .addColumn('id', schema.key, (column) => column.notNull())
      .addColumn('name_key', schema.key, (column) => column.notNull())
      .addPrimaryKeyConstraint('former_editors_key', ['origin', 'id', 'name_key'])
      .execute();
  },
};
