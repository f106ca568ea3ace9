import { readFileSync } from 'node:fs';
import { parse } from '@libs/mlwn/parser';
import { packageFile } from '@libs/platform/package-files';
import { MYSQL_URL } from '@libs/platform/testing/scratch';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Synset } from '@proto/lexicon/v1/model';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { createConnection, type RowDataPacket } from 'mysql2/promise';
import { agree, duration, faster, inTurns, type Row, timed } from '../measure';
import { fillTables } from '../sql/tables';
import { translate } from '../sql/translate';
import type { ScratchServer } from '../scratch-server';

const CASES = packageFile('services', 'query', 'fixtures', 'formulas-en.tsv');
const STARTS = 5;

async function synsetsOf(scratch: ScratchServer): Promise<Synset[]> {
  const all: Synset[] = [];
  for await (const { synsets } of scratch.client(LexiconServiceDefinition).streamSynsets({})) {
    for (const bytes of synsets) all.push(Synset.decode(bytes));
  }
  return all;
}

export async function formulaRows(scratch: ScratchServer): Promise<Row[]> {
  const cases = readFileSync(CASES, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  async function ask([count, formula]: string[]): Promise<number> {
    const { total, elapsedMs } = await scratch
      .client(QueryServiceDefinition)
      .evaluate({ formula, pageSize: 20 });
    agree(formula, total, Number(count));
    return elapsedMs;
  }
  const db = await createConnection(MYSQL_URL);
  const schema = `hydra_bench_${process.pid}`;
  const times: number[][] = [];
  let firstAsking: number[];
  try {
    await db.query(`create database ${schema}`);
    await db.query(`use ${schema}`);
    await db.query(
      'set query_cache_type = off, tmp_table_size = 1 << 28, max_heap_table_size = 1 << 28',
    );
    firstAsking = await inTurns(STARTS, async () => {
      await scratch.restartAndRest();
      let sum = 0;
      for (const each of cases) sum += await ask(each);
      return sum;
    });
    await fillTables(db, await synsetsOf(scratch));
    for (const [count, formula] of cases) {
      const sql = translate(parse(formula));
      const ours = (): Promise<number> => ask([count, formula]);
      const theirs = (): Promise<number> =>
        timed(async () => {
          const [[{ total }]] = await db.query<RowDataPacket[]>(sql);
          agree(`SQL for ${formula}`, total, Number(count));
        });
      // The first round warms both.
      await inTurns(1, ours, theirs);
      times.push(await inTurns(3, ours, theirs));
      console.error(
        `  ${times[times.length - 1].map((ms) => duration(ms).padStart(10)).join('')}  ${formula}`,
      );
    }
  } finally {
    await db.query(`drop database if exists ${schema}`);
    await db.end();
  }
  const [ours, theirs] = [0, 1].map((side) => times.reduce((sum, pair) => sum + pair[side], 0));
  const [closest] = times.toSorted((a, b) => b[0] - b[1] - (a[0] - a[1]));
  return [
    faster(
      `The ${cases.length} formulas at first asking, against warm SQL`,
      100,
      firstAsking[0],
      theirs,
    ),
    faster('The same, repeated', 150, ours, theirs),
    {
      work: 'The formula that compares worst',
      measured: duration(closest[0]),
      baseline: duration(closest[1]),
      result: `${duration(Math.abs(closest[0] - closest[1]))} ${closest[0] > closest[1] ? 'slower' : 'faster'}`,
      target: 'at most 1 ms slower',
      met: closest[0] - closest[1] <= 1,
    },
  ];
}
