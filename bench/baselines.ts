// Each baseline runs in a new process, as the work that it stands beside runs in a new one or a new thread.
import { execFileSync } from 'node:child_process';
import { packageFile } from '@libs/platform/package-files';
import { pwn30Folder } from '@libs/wordnet/cili';
import { agree } from './measure';
import { PWN30_SYNSETS } from './scratch-server';

/** The body counts `synsets`. Only the body is timed, not the start of Node. */
function timeInNewProcess(argument: string, body: string): Promise<number> {
  const script = `(async () => {
    const fs = require('node:fs'), { SaxesParser } = require('saxes'), argument = process.argv[1];
    const started = performance.now();
    let synsets = 0;
    ${body}
    console.log(performance.now() - started, synsets);
  })()`;
  const output = execFileSync(process.execPath, ['-e', script, argument], { cwd: packageFile() });
  const [ms, synsets] = String(output).split(' ').map(Number);
  agree("The baseline's synsets", synsets, PWN30_SYNSETS);
  return Promise.resolve(ms);
}

export function saxesPass(file: string): Promise<number> {
  return timeInNewProcess(
    file,
    `const parser = new SaxesParser();
    parser.on('opentag', ({ name }) => name === 'Synset' && synsets++);
    for await (const text of fs.createReadStream(argument, 'utf8')) parser.write(text);
    parser.close();`,
  );
}

/** Into lines, and each line into its fields, which are kept as a reader would keep them. */
export function splitDataFiles(): Promise<number> {
  return timeInNewProcess(
    pwn30Folder(),
    `const rows = ['noun', 'verb', 'adj', 'adv'].flatMap((pos) =>
      fs.readFileSync(argument + '/data.' + pos, 'utf8').split('\\n').map((line) => line.split(' ')));
    synsets = rows.filter(([offset]) => offset).length;`,
  );
}
