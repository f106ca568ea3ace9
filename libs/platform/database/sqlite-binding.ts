// SQLite's binding is installed in two versions, both optional. `better-sqlite3-prebuilt` carries its
// binaries, so it needs no install script or compiler. `better-sqlite3` serves where those do not load.
import { createRequire } from 'node:module';
import type Sqlite from 'better-sqlite3';
import { HydraError, messageOf } from '../errors';

/** Loading the prebuilt binding under an older Node-API crashes the process. */
const PREBUILT_NODE_API = 10;

const COMPILERS: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'the Command Line Tools (xcode-select --install)',
  win32: 'Python 3 and the Visual Studio Build Tools, with "Desktop development with C++"',
};
const UNIX_COMPILER = 'Python 3, make and a C++ compiler (apt-get install python3 make g++)';

let binding: typeof Sqlite | undefined;

/** The first binding that works here. Without one, the error says what to install. */
export function sqliteBinding(): typeof Sqlite {
  return (binding ??= loadBinding());
}

function loadBinding(): typeof Sqlite {
  const prebuiltFits = Number(process.versions.napi) >= PREBUILT_NODE_API;
  const causes: string[] = [];
  for (const name of [...(prebuiltFits ? ['better-sqlite3-prebuilt'] : []), 'better-sqlite3']) {
    try {
      const candidate = createRequire(__filename)(name) as typeof Sqlite;
      // A binding loads its binary when it opens its first database.
      new candidate(':memory:').close();
      return candidate;
    } catch (error) {
      causes.push(
        `  ${name}: ${messageOf(error)
          .split('\n')[0]
          .replace(/ Tried:$/, '')}`,
      );
    }
  }
  const compiler = COMPILERS[process.platform] ?? UNIX_COMPILER;
  const lines = [
    `SQLite is not compiled for this system and Node.js ${process.versions.node}.`,
    ...causes,
    `To compile it, install ${compiler}, and let npm run the install script of better-sqlite3.`,
    ...(prebuiltFits ? [] : ['Or use Node.js 22.14 or later, for which it comes compiled.']),
    'Then run npm start again, or reinstall the package.',
  ];
  throw new HydraError('unavailable', lines.join('\n'));
}
