import type { Migrations } from '@libs/platform/database/open';
import type { Schema } from '@libs/platform/database/schema';
import type { CreateTableBuilder } from 'kysely';
import { indexSenseKeys, indexSourceIds } from './index-names';
import { prepareReleases } from './prepare-releases';
import { indexSpentNames } from './spent-names';

type ColumnType = 'integer' | 'key' | 'text' | 'bytes';

async function createTable(
  schema: Schema,
  name: string,
  key: Record<string, ColumnType>,
  columns: Record<string, ColumnType> = {},
): Promise<void> {
  let table: CreateTableBuilder<string, string> = schema.table(name);
  for (const [column, type] of Object.entries({ ...key, ...columns })) {
    table = table.addColumn(column, schema[type], (definition) => definition.notNull());
  }
  await table.addPrimaryKeyConstraint(`${name}_key`, Object.keys(key)).execute();
}

export const MIGRATIONS: Migrations = {
  async '001-lexicon'(schema) {
    await schema.counters('revision', 'object', 'edition', 'published');
    await createTable(
      schema,
      'catalog',
      { name: 'key' },
      { position: 'integer', edition: 'integer', record: 'bytes' },
    );
    await createTable(
      schema,
      'editions',
      { id: 'integer' },
      { state: 'key', job: 'key', heartbeat: 'integer', extra: 'text' },
    );
    await createTable(
      schema,
      'synsets',
      { edition: 'integer', id: 'integer' },
      { record: 'bytes' },
    );
    await createTable(
      schema,
      'lookups',
      { edition: 'integer', bucket: 'integer' },
      { entries: 'bytes' },
    );
    await createTable(schema, 'crossings', { synset: 'integer' });
    await createTable(
      schema,
      'commits',
      { revision: 'integer' },
      {
        request_key: 'key',
        undoer: 'key',
        undone: 'integer',
        reverted_by: 'integer',
        head: 'bytes',
        event: 'bytes',
        receipt: 'text',
      },
    );
    await schema.index('commits', ['request_key']);
    await schema.index('commits', ['undoer', 'undone', 'revision']);
    await createTable(
      schema,
      'commit_lists',
      { revision: 'integer', list: 'key', piece: 'integer' },
      { bytes: 'bytes' },
    );
    await createTable(
      schema,
      'changes',
      { revision: 'integer', synset: 'integer' },
      { record: 'bytes' },
    );
    await createTable(schema, 'mentions', { subject: 'key', revision: 'integer' });
  },

  async '002-morphologies'(schema) {
    await createTable(
      schema,
      'morphology_pieces',
      { digest: 'key', edition: 'integer', piece: 'integer' },
      { bytes: 'bytes' },
    );
    await schema.index('morphology_pieces', ['edition', 'piece']);
  },

  async '003-origins'(schema) {
    await createTable(schema, 'origins', { edition: 'integer' }, { origin: 'integer' });
    await createTable(
      schema,
      'departures',
      { wordnet: 'key', revision: 'integer' },
      { origin: 'integer' },
    );
  },

  '004-sense-keys': indexSenseKeys,

  '005-releases': prepareReleases,

  '006-source-ids': indexSourceIds,

  async '007-proposals'(schema) {
    await schema.counters('proposal');
    await createTable(
      schema,
      'proposals',
      { id: 'integer' },
      {
        ...{ state: 'integer', origin: 'integer', edition: 'integer', last_object: 'integer' },
        ...{ author: 'key', request_key: 'key', fingerprint: 'key', amendment_key: 'key' },
        head: 'bytes',
      },
    );
    await schema.index('proposals', ['state', 'origin', 'id']);
    await schema.index('proposals', ['author', 'state', 'id']);
    await schema.index('proposals', ['request_key']);
    await createTable(
      schema,
      'proposal_lists',
      { proposal: 'integer', list: 'key', piece: 'integer' },
      { bytes: 'bytes' },
    );
    await createTable(schema, 'proposal_subjects', { subject: 'key', proposal: 'integer' });
    await schema.index('proposal_subjects', ['proposal']);
  },

  async '008-claims'(schema) {
    await createTable(
      schema,
      'claims',
      { wordnet: 'key', synset: 'integer' },
      { holder: 'key', expires: 'integer' },
    );
  },

  async '009-comments'(schema) {
    await schema.counters('comment');
    await createTable(
      schema,
      'comments',
      { id: 'integer' },
      {
        ...{ synset: 'integer', author: 'text', time: 'key', text: 'text' },
        ...{ request_key: 'key', fingerprint: 'key' },
      },
    );
    await schema.index('comments', ['synset', 'id']);
    await schema.index('comments', ['request_key']);
    await createTable(schema, 'comment_heirs', { synset: 'integer' }, { heir: 'integer' });
    await schema.index('comment_heirs', ['heir']);
  },

  '010-spent-names': indexSpentNames,

  async '011-publication'(schema) {
    await schema.counters('publication');
    await createTable(
      schema,
      'publication',
      { id: 'integer' },
      {
        ...{ wordnet: 'key', origin: 'integer', version: 'key', revision: 'integer' },
        ...{ address: 'text', remarks: 'integer', stamp: 'key' },
      },
    );
    await createTable(
      schema,
      'downloads',
      { revision: 'integer', format: 'key', piece: 'integer' },
      { size: 'integer', bytes: 'bytes' },
    );
  },
};
