import { readFileSync } from 'node:fs';
import { parse } from '@libs/mlwn/parser';
import { packageFile } from '@libs/platform/package-files';
import { MYSQL_URL } from '@libs/platform/testing/scratch';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Synset } from '@proto/lexicon/v1/model';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { createConnection, type RowDataPacket } from 'mysql2/promise';
import { agree, duration, inTurns, type Row, timed } from '../measure';
import { fillTables } from '../sql/tables';
import { translate } from '../sql/translate';
import type { ScratchServer } from '../scratch-server';

const CASES = packageFile('services', 'query', 'fixtures', 'formulas-en.tsv');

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
  const query = scratch.client(QueryServiceDefinition);
  const db = await createConnection(MYSQL_URL);
  const schema = `hydra_bench_${process.pid}`;
  const times: number[][] = [];
  try {
    await db.query(`create database ${schema}`);
    await db.query(`use ${schema}`);
    await db.query(
      'set query_cache_type = off, tmp_table_size = 1 << 28, max_heap_table_size = 1 << 28',
    );
    await fillTables(db, await synsetsOf(scratch));
    for (const [count, formula] of cases) {
      const sql = translate(parse(formula));
      const ours = async (): Promise<number> => {
        const { total, elapsedMs } = await query.evaluate({ formula, pageSize: 20 });
        agree(formula, total, Number(count));
        return elapsedMs;
      };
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
    {
      work: `The ${cases.length} formulas, against SQL`,
      measured: duration(ours),
      baseline: duration(theirs),
      result: `${Math.floor(theirs / ours)} times faster`,
      target: '80 times faster',
      met: theirs >= 80 * ours,
    },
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
