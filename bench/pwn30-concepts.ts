import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pwn30Folder } from '@libs/wordnet/cili';

export interface Concept {
  /** With its part of speech, as in `00001740-n`. */
  readonly offset: string;
  readonly pos: string;
  readonly words: string[];
  readonly definition: string;
}

/** The synsets of one of WordNet's data files, whose words and glosses stand in for translations. */
export function conceptsIn(file: 'noun' | 'verb' | 'adj'): Concept[] {
  const lines = readFileSync(path.join(pwn30Folder(), `data.${file}`), 'utf8').match(/^\d.*/gm);
  const pos = file[0];
  return (lines ?? []).map((line) => {
    const [offset, , , count, ...rest] = line.split(' ');
    const words = rest.slice(0, 2 * parseInt(count, 16)).filter((_, at) => at % 2 === 0);
    const definition = line.split(' | ')[1].split('; "')[0].trim();
    return { offset: `${offset}-${pos}`, pos, words, definition };
  });
}
