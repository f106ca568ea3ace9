// `releases/` has what each release stored and answered, as `infra/releases/record.js` kept it.
// Starting on a release's store runs every later migration. Never rewrite a recording.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { fromJson, toJson } from '@bufbuild/protobuf';
import { httpClient } from '@libs/platform/http/client';
import { packageFile } from '@libs/platform/package-files';
import { eventually } from '@libs/platform/testing/eventually';
import { MYSQL_URL, scratchStore, type Storage } from '@libs/platform/testing/scratch';
import { describeEachStorage } from '@libs/platform/testing/servers';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { openDatabase } from '@libs/platform/database/open';
import { sql } from 'kysely';
import { createConnection } from 'mysql2/promise';
import { methodsOf, readDescriptors } from '../../infra/releases/descriptors';
import { FILES, RELEASES, releasesOf } from '../../infra/releases/layout';
import { Player } from '../../infra/releases/player';
import { MIGRATIONS as annotation } from '../../services/annotation/storage/migrations';
import { MIGRATIONS as gateway } from '../../services/gateway/storage/migrations';
import { MIGRATIONS as lexicon } from '../../services/lexicon/storage/migrations';
import { lessNewNames } from '../support/new-names';
import { runCli, Server } from '../support/processes';

const PROJECT = packageFile();
const MIGRATIONS = { lexicon, annotation, gateway };

/** What has changed on purpose since a release: these parts of an export are not compared. */
const CORRECTIONS: Record<string, Record<string, RegExp>> = {
  // A token with no lemma or part of speech is exported with those of its chosen sense.
  d8850e8: {
    conllu: /(?<=^\d+\t[^\t]+)\t[^\t]+\t[^\t]+(?=\t.*Sense=)/gm,
    semcor: / (pos|lemma)=\S+(?=.* lexsn=)/g,
    chooser: / (pos|l)="[^"]*"(?=.* s=")/g,
  },
};

/** The releases that gave a new synset no id of its own. */
const BEFORE_NAMING = ['d8850e8', 'cd5f981', 'a2387bd'];

/** CoNLL-U allows no space in a `sent_id`, where releases wrote those of the document's name. */
function withValidSentenceIds(answer) {
  const text = answer.text?.replace(/(?<=^# sent_id = ).*/gm, (id) => id.replaceAll(' ', '_'));
  return text ? { ...answer, text } : answer;
}

/** Warnings that a command has gained since a release. */
const NEW_WARNINGS =
  /^warning: (.* To take that back, revert revision \d+\.|unknown-markup .*\n {2}input:.*)\n/gm;

const unzipped = (...segments: string[]) => gunzipSync(readFileSync(path.join(...segments)));

/** An empty store, and one process that serves it. */
function newStore(storage: Storage) {
  const { settings, drop } = scratchStore(storage);
  const env = { HYDRA_DATA: settings.data, HYDRA_DATABASE_URL: settings.databaseUrl };
  const server = new Server(['--empty', '--port', '0'], env);
  return {
    settings,
    env,
    serve: async () => (await server.start()).address,
    async restore(backup: string) {
      expect(await runCli(['restore', backup], { env })).toMatchObject({ status: 0 });
    },
    close: () => server.stop('SIGKILL').then(drop),
  };
}

function copyFolder(release: string, { data }) {
  const folder = path.join(release, FILES.sqlite);
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (statSync(path.join(folder, name)).isDirectory()) mkdirSync(path.join(data, name));
    else writeFileSync(path.join(data, name.replace(/\.gz$/, '')), unzipped(folder, name));
  }
}

async function loadDump(release: string, { databaseUrl }) {
  const connection = await createConnection({ uri: MYSQL_URL, multipleStatements: true });
  try {
    const [[{ version }]] = await connection.query('select version() as version');
    for (const service of Object.keys(MIGRATIONS)) {
      const schema = `${new URL(databaseUrl).pathname.slice(1)}_${service}`;
      let dump = unzipped(release, FILES.mysql, `${service}.sql.gz`).toString();
      // The dumps are MariaDB's, and MySQL has another name for the exact collation.
      if (!version.includes('MariaDB')) dump = dump.replaceAll('_nopad_bin', '_0900_bin');
      await connection.query(`create database ${schema} character set utf8mb4; use ${schema}`);
      await connection.query(dump);
    }
  } finally {
    await connection.end();
  }
}

const SCHEMA_QUERIES = {
  sqlite: ['select name, sql from sqlite_master order by name'],
  mysql: [
    `select table_name, column_name, column_type, is_nullable, column_default, collation_name
      from information_schema.columns where table_schema = database() and table_name not like 'kysely%'
      order by table_name, ordinal_position`,
    `select table_name, index_name, column_name, non_unique
      from information_schema.statistics where table_schema = database()
      order by table_name, index_name, seq_in_index`,
  ],
};

/** Migrates a store, and describes its tables, indexes and counters. */
async function migratedSchema(storage: Storage, settings) {
  const queries = [...SCHEMA_QUERIES[storage], 'select name from counters order by name'];
  const schemas = Object.entries(MIGRATIONS).map(async ([service, migrations]) => {
    const database = await openDatabase(settings, service, migrations);
    const asked = queries.map(async (query) => (await sql.raw(query).execute(database.read)).rows);
    return [service, await Promise.all(asked).finally(() => database.close())];
  });
  return Object.fromEntries(await Promise.all(schemas));
}

const messagesOf = ({ json, lines = [] }) =>
  json ? [json] : lines.map(({ result = {} }) => result);

/** Validation lists every check, and a release may add some. */
function dropNewChecks(given, recorded) {
  const [now, then] = [given, recorded].map((answer) => messagesOf(answer)[0]);
  if (!now?.checks || !then?.checks) return;
  now.checks = now.checks.filter(({ code }) => then.checks.some((old) => old.code === code));
}

/** Compares today's answers with a release's. */
function recordingOf(release: string, storage: Storage) {
  const transcript = JSON.parse(unzipped(release, FILES.transcript(storage)).toString());
  const methods = methodsOf(readDescriptors(path.join(release, FILES.descriptors)));

  /** The messages of an answer, without the fields that the release did not have. */
  function knownFields({ route }, answer) {
    const type = methods.get(route)?.output;
    if (!type || answer.status !== 200) return [];
    return messagesOf(answer).map((message) =>
      toJson(type, fromJson(type, message, { ignoreUnknownFields: true })),
    );
  }

  function lessCorrections({ args = [], body }, answer) {
    const format = body?.format ?? args[args.indexOf('--format') + 1];
    const corrected = CORRECTIONS[path.basename(release)]?.[format];
    return corrected ? { ...answer, text: answer.text?.replace(corrected, '') } : answer;
  }

  async function expectAnswer(player: Player, { step, answer: recorded }) {
    const answer = lessCorrections(step, withValidSentenceIds(recorded));
    const played = player.repeatable(await player.play(step));
    const given = lessCorrections(
      step,
      BEFORE_NAMING.includes(path.basename(release)) ? lessNewNames(played) : played,
    );
    dropNewChecks(given, answer);
    for (const each of [given, answer]) each.warnings &&= each.warnings.replace(NEW_WARNINGS, '');
    const asked = step.args?.join(' ') ?? `${step.route} ${JSON.stringify(step.body)}`;
    expect({ [asked]: given }).toMatchObject({ [asked]: answer });
    // An answer may gain new fields, but an old one that it left out must stay out.
    expect({ [asked]: knownFields(step, given) }).toEqual({ [asked]: knownFields(step, answer) });
  }

  return {
    ...transcript,
    requests: transcript.reads.filter(({ step }) => step.route),
    commands: transcript.reads.filter(({ step }) => step.args),
    expectAnswer,
  };
}

const RECORDED = releasesOf(PROJECT).map((folder) => [path.basename(folder), folder]);

describe.each(RECORDED)('release %s', (_name, release) => {
  describeEachStorage('its store', (storage) => {
    const { token, requests, commands, writes, events, expectAnswer } = recordingOf(
      release,
      storage,
    );
    let store, player: Player;
    beforeAll(async () => {
      store = newStore(storage);
      await (storage === 'sqlite' ? copyFolder : loadDump)(release, store.settings);
      player = new Player(PROJECT, await store.serve());
      await player.settle();
    });
    afterAll(() => store.close());

    it('has the tables of a new store, so no released migration was edited', async () => {
      const fresh = scratchStore(storage);
      const expected = await migratedSchema(storage, fresh.settings).finally(fresh.drop);
      expect(await migratedSchema(storage, store.settings)).toEqual(expected);
    });

    it('gives the recorded answers and command output', async () => {
      for (const exchange of requests) await expectAnswer(player, exchange);
      await Promise.all(commands.map((exchange) => expectAnswer(player, exchange)));
    });

    it('takes retries, undos, edits and its own corpus files, with the recorded events', async () => {
      const listener = await player.listen(token);
      try {
        for (const exchange of writes) {
          await expectAnswer(player, exchange);
          await player.settle();
        }
        const byTopic = (all) => all.toSorted((a, b) => a.topic.localeCompare(b.topic));
        await eventually(() =>
          expect(listener.events.length).toBeGreaterThanOrEqual(events.length),
        );
        expect(byTopic(player.repeatable(listener.events))).toMatchObject(byTopic(events));
      } finally {
        await listener.stop();
      }
    });
  });

  it('gives the recorded answers from its backup', async () => {
    const { requests, expectAnswer } = recordingOf(release, 'sqlite');
    const store = newStore('sqlite');
    try {
      await store.restore(path.join(release, FILES.backup));
      const player = new Player(PROJECT, await store.serve());
      await player.settle();
      for (const exchange of requests) await expectAnswer(player, exchange);
    } finally {
      await store.close();
    }
  });
});

describeEachStorage('0.1.0.backup', (storage) => {
  let store;
  beforeAll(() => void (store = newStore(storage)));
  afterAll(() => store.close());

  it('opens with its wordnet, history, judgements and account, and takes an undo', async () => {
    await store.restore(path.join(PROJECT, RELEASES, '0.1.0.backup'));
    const url = await store.serve();
    const token = (await runCli(['user', 'token', 'tester'], { env: store.env })).stdout.trim();
    const client = (service) =>
      httpClient(service, { url, headers: () => ({ authorization: `Bearer ${token}` }) });
    const count = (formula: string, total: number) =>
      eventually(async () =>
        expect(await client(QueryServiceDefinition).evaluate({ formula })).toMatchObject({
          total,
        }),
      );

    await count("<literal>word('caché')", 1);
    await count("<usage>note('the cache was full') & <hypernym><literal>word('store')", 1);
    await count('$s & tagged(1)', 1);
    const { documents } = await client(CorpusServiceDefinition).getCorpus({ corpus: 'text' });
    const { sentences } = await client(TextServiceDefinition).readSentences({
      documentId: documents[0].id,
    });
    expect(sentences[0].tokens.map(({ form }) => form)).toEqual([
      'The',
      'cache',
      'is',
      'full',
      '.',
    ]);
    expect(sentences[0].units[0].judgement).toMatchObject({ author: 'tester', comment: 'sure' });

    await client(HistoryServiceDefinition).undo({});
    await count('<usage>true | <hypernym>true', 0);
  });
});
