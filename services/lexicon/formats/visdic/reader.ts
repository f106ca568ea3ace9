import type { InputFile } from '@libs/platform/files/input-file';
import { readXml, rootName, type XmlElement } from '@libs/platform/files/xml-reader';
import { extraText, keep, type KeptElement, leftover } from '../extra';
import type { ReadContext, WordnetReader } from '../reading/context';
import type { ReadWordnet } from '../wordnet-data';
import { VisdicElement } from './element';
import { VisdicSynsets } from './synsets';

/** VisDic and DEBVisDic XML. Each file is one wordnet. */
export const visdicReader: WordnetReader = {
  recognises(head) {
    const root = rootName(head);
    return root === 'WN' || (root !== undefined && /<SYNSET[\s>]/.test(head));
  },

  async read(files, context) {
    const wordnets: ReadWordnet[] = [];
    for (const file of files) wordnets.push(await readFile(file, context));
    return wordnets;
  },
};

/** An element outside the synsets: one around them, or part of a heading. */
interface OuterElement {
  readonly element: XmlElement;
  readonly children: KeptElement[];
  holdsSynsets: boolean;
}

async function readFile(file: InputFile, context: ReadContext): Promise<ReadWordnet> {
  const synsets = new VisdicSynsets(file.name, context);
  const open: OuterElement[] = [];
  const heading: KeptElement[] = [];
  let wrappers: XmlElement[] | undefined;
  await readXml(file, context, {
    open(element) {
      if (element.name === 'SYNSET') return true;
      open.push({
        element,
        children: [],
        holdsSynsets: open.length === 0 && element.name === 'WN',
      });
      return false;
    },
    close(element) {
      if (element.name === 'SYNSET') {
        wrappers ??= open.map((outer) => outer.element);
        for (const outer of open) outer.holdsSynsets = true;
        return synsets.add(element);
      }
      const { children = [], holdsSynsets } = open.pop() ?? {};
      const kept = { ...keep(element), ...(children.length > 0 && { children }) };
      if (!holdsSynsets) return void (open.at(-1)?.children ?? heading).push(kept);
      wrappers ??= [element];
      for (const child of children) heading.push(child);
    },
  });

  const root = wrappers?.[0] && new VisdicElement(wrappers[0]);
  const [language = '', label = '', licence = ''] = ['language', 'label', 'licence'].map((name) =>
    root?.attribute(name),
  );
  const names = wrappers?.map(({ name }) => name) ?? [];
  const extra = extraText({
    visdic: leftover(root?.rest()?.attributes, heading),
    wrappers: names.length === 0 || names.join() === 'WN' ? undefined : names,
  });
  return synsets.finish({ id: '', language, label, licence, extra });
}
