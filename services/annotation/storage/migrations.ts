import type { Migrations } from '@libs/platform/database/open';
import type { Schema } from '@libs/platform/database/schema';

type Columns = Record<string, 'integer' | 'key' | 'text' | 'bytes'>;

async function createTable(
  schema: Schema,
  name: string,
  key: Columns,
  rest: Columns,
  ...indexes: string[][]
): Promise<void> {
  let table = schema.table(name);
  for (const [column, type] of Object.entries({ ...key, ...rest })) {
    table = table.addColumn(column, schema[type], (definition) => definition.notNull());
  }
  await table.addPrimaryKeyConstraint(`${name}_key`, Object.keys(key) as never[]).execute();
  for (const columns of indexes) await schema.index(name, columns);
}

const integers = (...names: string[]): Columns =>
  Object.fromEntries(names.map((name) => [name, 'integer']));

async function createTexts(schema: Schema): Promise<void> {
  await createTable(
    schema,
    'corpora',
    { id: 'key' },
    {
      ...integers('corpus_number', 'independent'),
      wordnet: 'key',
      language: 'key',
      imported: 'key',
      extra: 'text',
    },
    ['corpus_number'],
  );
  await createTable(schema, 'hidden_corpora', integers('corpus_number'), integers('keep_until'));
  await createTable(
    schema,
    'documents',
    integers('id'),
    {
      ...integers(
        'corpus_number',
        'first_sentence_id',
        'sentence_count',
        'token_count',
        'unit_count',
      ),
      name: 'text',
      assignees: 'text',
      finished_by: 'text',
      extra: 'text',
    },
    ['corpus_number'],
  );
  await createTable(
    schema,
    'sentences',
    integers('id'),
    {
      ...integers('corpus_number', 'document_id', 'position'),
      ...integers('starts_paragraph', 'text_length', 'unit_count'),
      content: 'text',
    },
    ['corpus_number', 'id'],
  );
  await createTable(
    schema,
    'lemmas',
    { form: 'key', lemma: 'key', corpus_number: 'integer' },
    integers('total'),
    ['corpus_number'],
  );
}

async function createLayers(schema: Schema): Promise<void> {
  await createTable(
    schema,
    'markups',
    { sentence_id: 'integer', annotator: 'key' },
    { ...integers('corpus_number', 'open', 'automatic', 'doubtful', 'review'), markup: 'text' },
    ['corpus_number'],
  );
  await createTable(
    schema,
    'uses',
    {
      ...integers('synset_id', 'sentence_id'),
      annotator: 'key',
      ...integers('unit', 'literal_id'),
    },
    integers('corpus_number', 'tokens_hash'),
    ['corpus_number'],
  );
  await createTable(
    schema,
    'sense_counts',
    { object_id: 'integer', annotator: 'key', corpus_number: 'integer' },
    integers('total', 'sequence'),
    ['corpus_number'],
    ['sequence'],
  );
  await createTable(
    schema,
    'tallies',
    { document_id: 'integer', annotator: 'key' },
    integers('corpus_number', 'units', 'judged', 'automatic', 'doubtful', 'review'),
    ['corpus_number'],
  );
  await createTable(
    schema,
    'places',
    { corpus_number: 'integer', person: 'key' },
    { sentence_id: 'integer', token_ids: 'text' },
  );
}

async function createLogs(schema: Schema): Promise<void> {
  await createTable(
    schema,
    'history',
    integers('id'),
    {
      ...integers('corpus_number', 'sentence_id', 'revision'),
      annotator: 'key',
      kind: 'key',
      author: 'key',
      time: 'key',
      removed: 'text',
      added: 'text',
    },
    ['sentence_id'],
    ['corpus_number'],
  );
  await createTable(schema, 'requests', { id: 'key' }, { digest: 'key' });
  await createTable(
    schema,
    'sense_changes',
    integers('revision', 'position'),
    {
      kind: 'key',
      ...integers('synset_id', 'literal_id', 'to_synset_id', 'to_literal_id', 'reverts'),
    },
    ['synset_id', 'revision'],
  );
  await createTable(schema, 'outbox', integers('sequence'), { event: 'text' });
}

export const MIGRATIONS: Migrations = {
  async '001-corpora'(schema) {
    await createTexts(schema);
    await createLayers(schema);
    await createLogs(schema);
    // The last ids given out.
    await schema.counters('corpus', 'document', 'sentence', 'history');
    // The last event, the last event that added or removed a corpus, and the last commit followed.
    await schema.counters('sequence', 'corpora_changed', 'lexicon');
  },

  async '002-lessons'(schema) {
    await createTable(
      schema,
      'lessons',
      { form: 'key', sentence_id: 'integer', annotator: 'key', lemma: 'key', synset_id: 'integer' },
      integers('corpus_number', 'total'),
      ['corpus_number', 'sentence_id'],
    );
    // 1 once the judgements that are older than the table have their rows.
    await schema.counters('lessons_drawn');
  },

  async '003-guidelines-and-removals'(schema) {
    await createTable(
      schema,
      'guidelines',
      { corpus_number: 'integer', lemma_key: 'key' },
      { lemma: 'text', text: 'text', author: 'text', time: 'key' },
    );
    await createTable(
      schema,
      'removed_documents',
      integers('id'),
      integers('corpus_number', 'first_sentence_id', 'sentence_count'),
    );
  },

  async '004-waits'(schema) {
    await createTable(
      schema,
      'waits',
      { ...integers('proposal', 'sentence_id'), annotator: 'key' },
      {},
    );
    await createTable(schema, 'proposed_senses', integers('proposal', 'literal_id'), {
      wordnet: 'key',
      sense: 'text',
    });
  },

  async '005-moves'(schema) {
    await createTable(schema, 'moves', integers('id'), {
      ...integers('corpus_number', 'last_sentence_id'),
      from_wordnet: 'key',
      to_wordnet: 'key',
      state: 'key',
      author: 'key',
      left_language: 'key',
    });
    // Advances whenever a move or its undo begins or ends.
    await schema.counters('moves');
  },

  async '006-encoder-model'(schema) {
    await createTable(schema, 'encoder_model', integers('id'), {
      source: 'text',
      revision: 'key',
      digest: 'key',
      installation: 'key',
    });
  },

  async '007-corpus-index'(schema) {
    const key = integers('corpus_number', 'block');
    const rest: Columns = { version: 'integer', basis: 'key', content: 'bytes' };
    await createTable(schema, 'index_blocks', key, rest, ['corpus_number', 'version', 'block']);
    await createTable(schema, 'index_findings', key, rest);
    // The last version of a block, and a number that advances whenever `lemmas` or `lessons` change.
    await schema.counters('index', 'taught');
  },
};
