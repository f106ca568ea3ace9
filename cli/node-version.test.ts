import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { packageFile } from '@libs/platform/package-files';
import { transformSync } from 'esbuild';
import { satisfies } from 'semver';
import { nodeRefusal } from './node-version';

const read = (file: string) => readFileSync(packageFile(file), 'utf8');
const VERSIONS = [18, 19, 20, 21, 22, 23, 24, 25, 26].flatMap((major) =>
  Array.from({ length: 25 }, (_, minor) => `${major}.${minor}.0`),
);
const acceptedTo = (purpose: 'run' | 'build') =>
  VERSIONS.filter((version) => !nodeRefusal(version, purpose));

describe('the versions of Node that are accepted', () => {
  it('are, for the command, those that package.json names', () => {
    const { engines } = JSON.parse(read('package.json'));
    expect(acceptedTo('run')).toEqual(
      VERSIONS.filter((version) => satisfies(version, engines.node)),
    );
    expect(acceptedTo('run')).toEqual(expect.arrayContaining(['20.19.0', '22.0.0', '23.0.0']));
  });

  it('suit, for a build, Angular and every package that the product cannot run without', () => {
    const accepted = acceptedTo('build');
    expect(accepted).toEqual(expect.arrayContaining(['20.19.0', '22.12.0', '24.0.0']));
    const { packages } = JSON.parse(read('package-lock.json'));
    const needed = Object.keys(packages).filter(
      (name) => /@angular\/[\w-]+$/.test(name) || !(packages[name].dev || packages[name].optional),
    );
    const refuses = (name: string) =>
      accepted.some((version) => !satisfies(version, packages[name].engines?.node ?? '*'));
    expect(needed).toContain('node_modules/@angular/cli');
    expect(needed.filter(refuses)).toEqual([]);
  });
});

describe('on a Node that is refused', () => {
  it.each([
    ['cli/hydra-wn.js', '20.18.0', 'needs Node.js 20.19 or later'],
    ['infra/build/prepare.js', '22.11.0', 'cannot be built under Node.js 21, 22.0 to 22.11 or 23'],
  ])('%s stops with our message under %s', (file, version, message) => {
    const script = `
      Object.defineProperty(process.versions, 'node', { value: '${version}' });
      require(${JSON.stringify(packageFile(file))});`;
    const { status, stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
    expect(status).toBe(3);
    expect(stderr).toContain(`${message}; this is ${version}.`);
  });

  it.each(['cli/node-version.js', 'cli/hydra-wn.js', 'infra/build/prepare.js'])(
    '%s has no syntax that Node 12 lacks',
    (file) => {
      const compiled = (target: string) => transformSync(read(file), { target }).code;
      expect(compiled('node12')).toBe(compiled('esnext'));
    },
  );
});
