// Installs the package outside the checkout, in each way that a user would, and runs the workbench from it.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageFile } from '@libs/platform/package-files';
import { describeInBrowser, startBrowser } from '../support/browser';
import { commitCheckout, copyPackages } from './repository';
import { currentNode, describeOnCurrentNode, ownNode, type Toolchain } from './toolchains';

const LONG_MS = 1_500_000;
const ADVICE = /To compile it, install .*(C\+\+|Command Line Tools)/;
const scratch = mkdtempSync(path.join(tmpdir(), 'hydra-package-'));
const repository = path.join(scratch, 'repository.git');
/** The first install to serve loads WordNet into this folder, and the next one opens what it wrote. */
const data = path.join(scratch, 'data');
const own = ownNode(scratch);
let tarball: string;

beforeAll(async () => {
  const packed = await own.run(
    packageFile(),
    'npm',
    'pack',
    '--silent',
    '--pack-destination',
    scratch,
  );
  tarball = path.join(scratch, packed.trim());
  commitCheckout(repository, ['dist/web', 'dist/types']);
}, LONG_MS);
afterAll(() => rmSync(scratch, { recursive: true, force: true }), LONG_MS);

const commandIn = (project: string) => path.join(project, 'node_modules', '.bin', 'hydra-wn');

/** Leaves a project as on a system that none of the prebuilt binaries fits. */
function removeSqliteBinaries(project: string) {
  rmSync(path.join(project, 'node_modules/better-sqlite3-prebuilt/prebuilds'), { recursive: true });
}

function testInstalled(project: string, node: Toolchain, npmArguments: () => string[]) {
  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(path.join(project, 'package.json'), '{}');
    await node.run(project, 'npm', 'install', ...npmArguments());
  }, LONG_MS);

  it('holds only what runs, with its licence and notices', () => {
    const installed = path.join(project, 'node_modules', 'hydra-wordnet');
    const entries = readdirSync(installed).filter((name) => name !== 'node_modules');
    expect(entries.sort()).toEqual([
      'LICENSE',
      'NOTICE.md',
      'README.md',
      'cli',
      'dist',
      'package.json',
      'proto',
    ]);
    expect(readdirSync(path.join(installed, 'cli'))).toEqual(['hydra-wn.js', 'node-version.js']);
  });

  describeInBrowser('in a browser', () =>
    it('runs the whole workbench', async () => {
      const command = commandIn(project);
      const server = await node.serve(project, command, 'serve', '--data', data, '--port', '0');
      const browser = await startBrowser();
      try {
        expect(await node.run(project, command, 'search', 'cat', '--count', '--data', data)).toBe(
          '10\n',
        );
        const page = await browser.open(`${server.url}/editor?q=cat`);
        await page.getByText('feline mammal').first().waitFor();
        await page.goto(`${server.url}/corpora/sample/annotate`);
        await page.getByRole('region', { name: 'Text', exact: true }).getByText('crane').waitFor();
        expect(browser.faults).toEqual([]);
      } finally {
        await browser.close();
        await server.stop();
      }
    }),
  );

  it('exports typed clients and the formula parser', async () => {
    const program = `
        import { connect } from 'hydra-wordnet/client';
        import { parse } from 'hydra-wordnet/mlwn';
        console.log(typeof connect, parse('true').kind);
        export async function total(address) {
          const hydra = connect(address);
          // @ts-expect-error
          await hydra.QueryService.evaluate({ formula: 1 });
          return (await hydra.QueryService.evaluate({ formula: 'true' })).total.toFixed();
        }`;
    writeFileSync(path.join(project, 'program.mjs'), program);
    expect(await node.run(project, 'node', 'program.mjs')).toMatch(/^function \w+\n$/);
    const options = '--noEmit --allowJs --checkJs --skipLibCheck --module nodenext'.split(' ');
    await node.run(
      project,
      'node',
      require.resolve('typescript/bin/tsc'),
      ...options,
      'program.mjs',
    );
  });
}

describeOnCurrentNode('the package, installed from git by a current Node and npm', () => {
  const project = path.join(scratch, 'from git');
  const search = [commandIn(project), 'search', 'cat', '--data', 'other'];

  testInstalled(project, currentNode, () => [
    '--allow-git=root',
    `git+${pathToFileURL(repository)}`,
  ]);

  it('has the files of the tarball', async () => {
    await own.run(scratch, 'tar', '-xzf', tarball);
    const installed = path.join(project, 'node_modules', 'hydra-wordnet');
    const compare = ['-rq', '--strip-trailing-cr', '-x', 'node_modules', 'package', installed];
    expect(await own.run(scratch, 'diff', ...compare).catch((error) => error)).toBe('');
  });

  it('keeps the prebuilt SQLite from a Node that it would crash, and names one that fits', async () => {
    const older = "Object.defineProperty(process.versions, 'napi', { value: '9' });";
    writeFileSync(path.join(project, 'older.js'), older);
    await expect(
      currentNode.run(project, 'node', '-r', './older.js', ...search),
    ).rejects.toMatchObject({
      code: 3,
      stderr: expect.stringContaining('Or use Node.js 22.14 or later'),
    });
  });

  it('says what to install where it has no SQLite', async () => {
    removeSqliteBinaries(project);
    await expect(currentNode.run(project, 'node', ...search)).rejects.toMatchObject({
      code: 3,
      stderr: expect.stringMatching(ADVICE),
    });
  });
});

describe('the package, installed from a tarball', () =>
  testInstalled(path.join(scratch, 'from tarball'), own, () => [tarball]));

describeOnCurrentNode(
  'a clone with core.autocrlf and a space in its path, under a current Node and npm',
  () => {
    const clone = path.join(scratch, 'my clone');
    const start = ['start', '--', '--data', '../empty', '--port', '0', '--empty'];

    beforeAll(() =>
      own.run(scratch, 'git', 'clone', '-c', 'core.autocrlf=true', repository, clone),
    );

    it('has every file as it was committed', async () => {
      const files = (await own.run(clone, 'git', 'ls-files', '-z')).split('\0').slice(0, -1);
      const differs = (file: string) =>
        !readFileSync(path.join(clone, file)).equals(readFileSync(packageFile(file)));
      expect(files).toContain('cli/hydra-wn.js');
      expect(files.filter((file) => !file.startsWith('dist/') && differs(file))).toEqual([]);
    });

    it(
      'completes an install, builds and serves with npm start, and no compiler',
      async () => {
        copyPackages(clone);
        const server = await currentNode.serve(clone, 'npm', ...start);
        try {
          expect(await (await fetch(server.url)).text()).toContain('<app-root');
          expect(server.log()).toContain('Installing packages');
          expect(server.log()).not.toMatch(/Compiling SQLite|Building the web app/);
        } finally {
          await server.stop();
        }
      },
      LONG_MS,
    );

    it('is allowed to compile SQLite where no binary fits, and says what that needs', async () => {
      removeSqliteBinaries(clone);
      const failure = await currentNode.run(clone, 'npm', ...start).catch((error) => error);
      expect(failure).toMatchObject({ code: 3, stderr: expect.stringMatching(ADVICE) });
      expect(failure.stderr).toContain('gyp ERR! find Python');
    });
  },
);
