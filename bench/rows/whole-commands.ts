// `hydra-wn import` and `validate` with no server running, against the same jobs in the `wn` library.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { property } from '@libs/platform/errors';
import { runCli } from '../../tests/support/processes';
import { agree, faster, inTurns, type Row, timed } from '../measure';
import { python } from '../python';
import { PWN30_SYNSETS, type ScratchServer } from '../scratch-server';

const ROUNDS = 3;
const PWN30_SENSES = 206_978;
const WN_SETUP = "import sys, wn; wn.config.data_directory = 'wn-data'";
/** The checks that both have, and that find something here. */
const COMMON_CHECKS = ['W307', 'W502'];

interface Finding {
  readonly code: string;
  readonly objects: readonly number[];
}

export async function wholeCommandRows(scratch: ScratchServer, file: string): Promise<Row[]> {
  const [data, wnData, report] = ['own-data', 'wn-data', 'wn-report.json'].map((name) =>
    path.join(scratch.folder, name),
  );
  let output = '';
  const command = (expected: number, ...args: string[]): Promise<number> =>
    timed(async () => {
      const { status, stdout, stderr } = await runCli([...args, '--json', '--data', data]);
      agree(`The status of ${args[0]} (${stderr})`, status, expected);
      output = stdout;
    });

  const [importMs, addMs] = await inTurns(
    ROUNDS,
    () => {
      rmSync(data, { recursive: true, force: true });
      return command(0, 'import', file);
    },
    () => {
      rmSync(wnData, { recursive: true, force: true });
      return timed(() => python(scratch, '-c', `${WN_SETUP}; wn.add(sys.argv[1])`, file));
    },
  );
  const { wordnets } = JSON.parse(output) as { wordnets: { wordnet: Record<string, number> }[] };
  const [{ wordnet }] = wordnets;
  const counts = `${WN_SETUP}; print([len(wn.synsets()), len(wn.senses())])`;
  const expected = [PWN30_SYNSETS, PWN30_SENSES];
  agree('Our synsets and senses', [wordnet['synsetCount'], wordnet['literalCount']], expected);
  agree('Those of wn', JSON.parse(await python(scratch, '-c', counts)), expected);

  // Both end with the status 1, since they find something.
  const wnValidate = ['-m', 'wn', '--dir', wnData, 'validate', file, '--output-file', report];
  const [validateMs, wnValidateMs] = await inTurns(
    ROUNDS,
    () => command(1, 'validate'),
    () =>
      timed(() =>
        python(scratch, ...wnValidate).catch((error: unknown) =>
          agree('The status of wn', property(error, 'code'), 1),
        ),
      ),
  );
  const ours = JSON.parse(output) as Finding[];
  const theirs = JSON.parse(readFileSync(report, 'utf8')) as Record<string, { items: object }>;
  for (const check of COMMON_CHECKS) {
    const objects = ours.flatMap(({ code, objects }) => (code === check ? objects : []));
    agree(`Objects with ${check}`, objects.length, Object.keys(theirs[check].items).length);
  }

  return [
    faster('The command that imports WN-LMF, against wn', 4, importMs, addMs),
    faster('The command that validates it, against wn', 8, validateMs, wnValidateMs),
  ];
}
