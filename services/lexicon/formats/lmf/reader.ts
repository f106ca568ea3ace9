import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { InputFile } from '@libs/platform/files/input-file';
import { Losses } from '@libs/platform/files/losses';
import { writeTextFile } from '@libs/platform/files/output-file';
import { readXml, rootName, type XmlElement } from '@libs/platform/files/xml-reader';
import { keep, parseExtra } from '../extra';
import type { ReadContext, WordnetReader } from '../reading/context';
import { FLAWS } from '../reading/flaw-kinds';
import { type PackedWordnet, unpacked, type WordnetData, type WordnetHead } from '../wordnet-data';
import { LEXICON_DEFAULTS } from './conventions';
import { assemble } from './reading/assemble';
import { attribute, LexiconDraft } from './reading/draft';
import { readEntry, readExternalEntry, readFrame } from './reading/entries';
import { readExternalSynset, readSynset } from './reading/synsets';
import { checkChild, checkElement } from './reading/vocabulary';
import { lmfWriter } from './writer';

interface Extension {
  readonly file: string;
  readonly element: XmlElement;
  readonly children: XmlElement[];
}

/** WN-LMF 1.0 to 1.4. Files that hold the same version of a lexicon are parts of one wordnet. */
export const lmfReader: WordnetReader = {
  recognises: (head) => rootName(head) === 'LexicalResource',

  async read(files, context) {
    const lexicons = new Map<string, LexiconDraft>();
    const extensions: Extension[] = [];
    for (const file of files) {
      await readLexicons(file, context, (element) => {
        if (element.name === 'LexiconExtension') {
          const extension: Extension = { file: file.name, element, children: [] };
          extensions.push(extension);
          return (child) => extension.children.push(child);
        }
        const key = ['id', 'version', 'language'].map((name) => attribute(element, name)).join(' ');
        const lexicon = lexicons.get(key) ?? new LexiconDraft(element, file.name, context);
        lexicons.set(key, lexicon);
        lexicon.file = file.name;
        return (child) => readChild(lexicon, child);
      });
    }
    const drafts = [...lexicons.values()];
    const wordnets = drafts.map((lexicon) => assemble(lexicon, drafts));
    for (const extension of extensions) {
      const extended = await extend(extension, wordnets, context);
      if (extended) wordnets.push(extended);
    }
    return wordnets;
  },
};

/** `start` hears of each lexicon and extension, and says what to do with its children. */
function readLexicons(
  file: InputFile,
  context: ReadContext,
  start: (element: XmlElement) => (child: XmlElement) => void,
): Promise<void> {
  let current: { element: XmlElement; take: (child: XmlElement) => void } | undefined;
  return readXml(file, context, {
    open(element) {
      if (current) return true;
      if (element.name === 'Lexicon' || element.name === 'LexiconExtension') {
        current = { element, take: start(element) };
      } else if (element.name !== 'LexicalResource') {
        context.unread.element(file.name, element, 'skipped');
      }
      return false;
    },
    close(element) {
      if (!current) {
        if (element.name === 'LexicalResource')
          context.unread.text(file.name, element.line, element.text);
      } else if (element === current.element) {
        checkElement(element, file.name, context);
        current = undefined;
      } else {
        checkChild(current.element, element, file.name, context);
        current.take(element);
      }
    },
    trims: true,
    dropped: (text, line) => context.unread.text(file.name, line, text),
  });
}

function readChild(lexicon: LexiconDraft, element: XmlElement): void {
  lexicon.putAway();
  switch (element.name) {
    case 'LexicalEntry':
      return readEntry(lexicon, element);
    case 'Synset':
      return readSynset(lexicon, element);
    case 'ExternalLexicalEntry':
      return readExternalEntry(lexicon, element);
    case 'ExternalSynset':
      return readExternalSynset(lexicon, element);
    case 'SyntacticBehaviour':
      return readFrame(lexicon, element);
    case 'Requires':
    case 'Extends': {
      // Version 1.4 renamed `id` to `ref`.
      const { id, ...attributes } = element.attributes;
      const kept = keep({ ...element, attributes: { ref: id, ...attributes } });
      const known = lexicon.otherChildren.map((child) => JSON.stringify(child));
      if (!known.includes(JSON.stringify(kept))) lexicon.otherChildren.push(kept);
      return;
    }
    default:
      lexicon.otherChildren.push(keep(element));
  }
}

/**
 * The base with the extension's additions, as a wordnet of its own. The extension refers to the
 * ids that an export of the base has, so such an export is read first.
 */
async function extend(
  { file, element, children }: Extension,
  justRead: readonly PackedWordnet[],
  context: ReadContext,
): Promise<PackedWordnet | undefined> {
  const wanted = children.find(({ name }) => name === 'Extends') ?? { ...element, attributes: {} };
  const id = attribute(wanted, 'ref') || attribute(wanted, 'id');
  const version = attribute(wanted, 'version');
  const base = await findBase(id, version, justRead, context);
  if (!base) {
    const detail = `${attribute(element, 'id')} extends version ${version} of ${id}, which is missing`;
    return void context.flaws.add(FLAWS.missingBase, { file, line: element.line }, detail);
  }
  const exported = { name: `${base.id} (base)`, path: path.join(context.scratch, randomUUID()) };
  writeTextFile(exported.path, lmfWriter.write(base, new Losses()));
  const lexicon = new LexiconDraft(element, exported.name, context);
  await readLexicons({ ...exported, size: 0 }, { ...context, onBytes: () => undefined }, () => {
    for (const relation of base.relations) lexicon.builder.links.relations.declare(relation);
    return (child) => readChild(lexicon, child);
  });
  lexicon.file = file;
  for (const child of children) readChild(lexicon, child);
  return assemble(lexicon, []);
}

async function findBase(
  id: string,
  version: string,
  justRead: readonly PackedWordnet[],
  { stored }: ReadContext,
): Promise<WordnetData | undefined> {
  function isBase(wordnet: WordnetHead): boolean {
    const attributes = parseExtra(wordnet.extra).lmf?.attributes;
    const sameVersion = (attributes?.version ?? LEXICON_DEFAULTS.version) === version;
    return sameVersion && (attributes?.id ?? wordnet.id) === id;
  }
  const [read, head] = [justRead.find(isBase), stored.wordnets.find(isBase)];
  if (read) return { ...unpacked(read), relations: [...stored.relations, ...read.relations] };
  return head && { ...head, relations: stored.relations, synsets: await stored.synsets(head.id) };
}
