// A git repository to clone and install from.
import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';

/**
 * Commits the checkout, as it stands, to a new repository, together with some of its build outputs.
 * A clone takes such an output only if its own inputs have the same fingerprint, and so need not build it again.
 */
export function commitCheckout(repository: string, outputs: string[]) {
  execFileSync('git', ['init', '--quiet', '--bare', repository]);
  const git = (...args: string[]) =>
    execFileSync('git', [`--git-dir=${repository}`, '--work-tree=.', ...args], {
      cwd: packageFile(),
      stdio: 'pipe',
    });
  git('add', '--all');
  git('add', '--force', ...outputs);
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
  git(...author, 'commit', '--quiet', '--no-gpg-sign', '--no-verify', '--message=The checkout');
}

/** Gives a clone the checkout's packages, as an install that ran no scripts would have left them. */
export function copyPackages(clone: string) {
  const [from, to] = [packageFile('node_modules'), path.join(clone, 'node_modules')];
  execFileSync('cp', [statSync(from).dev === statSync(clone).dev ? '-al' : '-a', from, to]);
  for (const name of ['.fingerprint', '.package-lock.json', 'better-sqlite3/build']) {
    rmSync(path.join(to, name), { recursive: true, force: true });
  }
  // npm rewrites this list in place, and trusts it only if it is newer than the packages.
  copyFileSync(path.join(from, '.package-lock.json'), path.join(to, '.package-lock.json'));
}
