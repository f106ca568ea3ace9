import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Workbench } from './workbench';

const ENGLISH = `<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource><Lexicon id="en" label="English" language="en" email="" license="" version="1">
${[
  ['dog', 'en-dog', 'dog%1:05:00::'],
  ['hound; hunting, dog', 'en-dog', ''],
  ['cat', 'en-cat', 'cat%1:05:00::'],
  ['=SUM(A1)', 'en-cat', ''],
  ['entity', 'en-entity', ''],
  ['widget', 'en-widget', ''],
]
  .map(
    ([word, synset, key], at) =>
      `<LexicalEntry id="e${at}"><Lemma writtenForm="${word}" partOfSpeech="n"/><Sense id="s${at}" synset="${synset}"${key && ` dc:identifier="${key}"`}/></LexicalEntry>`,
  )
  .join('\n')}
<Synset id="en-dog" ili="i46360" partOfSpeech="n"><Definition>it barks</Definition>
  <Example>"Sit," she said | twice</Example><Example>a_x000D_ dog; a cur</Example></Synset>
<Synset id="en-cat" ili="i46593" partOfSpeech="n"><Definition>'=it purrs</Definition></Synset>
<Synset id="en-entity" ili="i35545" partOfSpeech="n"><Definition>-what there is</Definition></Synset>
<Synset id="en-widget" ili="" partOfSpeech="n"><Definition>a small thing</Definition></Synset>
</Lexicon></LexicalResource>`;

/** Writes a file into the workbench's scratch folder, and gives its path. */
export function scratchFile({ data }: Workbench, name: string, content: string): string {
  const file = path.join(data, name);
  writeFileSync(file, content);
  return file;
}

/** Imports `en`: dog, cat, entity, and widget with no ILI. Its texts are awkward for a sheet. */
export async function importAwkwardEnglish(workbench: Workbench): Promise<void> {
  const file = scratchFile(workbench, 'en.xml', ENGLISH);
  const { status, stderr } = await workbench.cli(['import', file, '--as', 'en']);
  if (status !== 0) throw new Error(stderr);
}
