import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';
import { describeIf } from '@libs/platform/testing/servers';
import type { Workbench } from './workbench';

/** `npm test` fetches them; `skip` means that it could not, and has said so. */
const MODELS = process.env['HYDRA_TEST_MODELS'] ?? packageFile('.cache', 'test-models');
export const describeWithModel = describeIf(MODELS !== 'skip');

/** One real model, as an ONNX file and as its makers publish it. */
export const ONNX_MODEL = 'Xenova/all-MiniLM-L6-v2';
export const SAFETENSORS_MODEL = 'sentence-transformers/all-MiniLM-L6-v2';
export const folderOf = (model: string) => path.join(MODELS, model);

/** A hub on loopback that has those two, and gives wrong bytes for the files of `sentence-transformers/para…`. */
export async function startHub() {
  const hub = {
    /** What befalls the next download of a network. */
    faults: [] as ('cut' | 'garble' | 'refuse')[],
    /** The range that each download of a network asked for. */
    ranges: [] as string[],
  };
  const server = createServer((request, response) => {
    const url = request.url ?? '';
    const listed = /^\/api\/models\/([^?]+)/.exec(url)?.[1];
    if (listed && existsSync(folderOf(listed))) {
      const files = readdirSync(folderOf(listed), { recursive: true, encoding: 'utf8' });
      const siblings = files
        .filter((name) => statSync(path.join(folderOf(listed), name)).isFile())
        .map((name) => {
          const content = readFileSync(path.join(folderOf(listed), name));
          return {
            rfilename: name,
            lfs: { sha256: createHash('sha256').update(content).digest('hex') },
          };
        });
      return void response.end(JSON.stringify({ sha: 'abc123', siblings }));
    }
    if (url.startsWith('/sentence-transformers/para')) return void response.end('{}');
    const file = folderOf(url.replace('/resolve/abc123', ''));
    if (!existsSync(file)) return void response.writeHead(404).end();
    const content = readFileSync(file);
    if (!file.endsWith('.onnx')) return void response.end(content);
    const { range = '' } = request.headers;
    hub.ranges.push(range);
    const rest = content.subarray(Number(/\d+/.exec(range)?.[0] ?? 0));
    const fault = hub.faults.shift();
    if (fault === 'refuse') return void response.writeHead(503).end();
    if (fault === 'garble') rest[1_000] ^= 1;
    response.writeHead(range ? 206 : 200, { 'content-length': rest.length });
    if (fault === 'cut') response.write(rest.subarray(0, 10_000_000), () => response.destroy());
    else response.end(rest);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(hub, {
    host,
    env: { HF_ENDPOINT: `http://${host}`, no_proxy: '127.0.0.1' },
    close: () => void server.close().closeAllConnections(),
  });
}

/** A file of the model that a data folder has, by the start of its name. */
export function installedFile(data: string, name: string) {
  const within = (folder: string, start: string) =>
    path.join(
      folder,
      readdirSync(folder).find((each) => each.startsWith(start)),
    );
  return within(within(path.join(data, 'encoder'), 'model-'), name);
}

/** Changes one byte in the middle of a file. */
export function damage(file: string) {
  const content = readFileSync(file);
  content[content.length >> 1] ^= 0xff;
  writeFileSync(file, content);
}

/** No word of `TEXT` is in a definition, so only a model can tell that it is about money. */
const WORDNET = `# Banks\teng\t\tCC0
09213565-n\tlemma\tbank
09213565-n\tdef\t0\tsloping land beside some river
08420278-n\tlemma\tbank
08420278-n\tdef\t0\tfinancial institution that lends money
`;
export const TEXT = 'The bank refused her mortgage and froze her savings account.';
export const [SHORE, LENDER] = ['sloping land', 'financial institution'];

export async function succeed(workbench: Workbench, args: string[], input = '') {
  const result = await workbench.cli(args, input);
  if (result.status !== 0) throw new Error(result.stderr);
  return result;
}

/** Imports the wordnet `en`, and `TEXT` as the corpus `text`. */
export async function importBanks(workbench: Workbench) {
  const [wordnet, text] = ['banks.tab', 'text.txt'].map((name) => path.join(workbench.data, name));
  writeFileSync(wordnet, WORDNET);
  writeFileSync(text, TEXT);
  await succeed(workbench, ['import', wordnet, '--as', 'en']);
  await succeed(workbench, ['corpus', 'import', text, '--as', 'text', '--wordnet', 'en']);
}
