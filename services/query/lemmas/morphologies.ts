import type { Client } from '@libs/platform/rpc/client';
import { Hunspell } from '@libs/text/hunspell/hunspell';
import { withoutMarks, wordKey } from '@libs/wordnet/text';
import { type Morphology, MorphologyKind, type Wordnet } from '@proto/lexicon/v1/model';
import type { MorphologyServiceDefinition } from '@proto/lexicon/v1/morphology';
import type { Catalog } from '../graph/catalog';
import { Pacer } from '../pacer';
import { type FormSource, FormTable } from './form-table';

const STREAM_TIMEOUT_MS = 600_000;

const keyOf = ({ digest }: Morphology, language: string): string => `${language} ${digest}`;

/** The files that wordnets have been given, each fetched when it is first needed. */
export class Morphologies {
  private readonly loaded = new Map<string, Promise<FormSource>>();

  constructor(private readonly lexicon: Client<MorphologyServiceDefinition>) {}

  of({ morphologies, language }: Wordnet, catalog: Catalog): Promise<FormSource[]> {
    this.keepOnly(catalog);
    return Promise.all(
      morphologies.map((morphology) => {
        const key = keyOf(morphology, language);
        const source = this.loaded.get(key) ?? this.load(morphology, language);
        this.loaded.set(key, source);
        source.catch(() => this.loaded.delete(key));
        return source;
      }),
    );
  }

  private keepOnly({ wordnets }: Catalog): void {
    const used = [...wordnets.values()].flatMap(({ morphologies, language }) =>
      morphologies.map((morphology) => keyOf(morphology, language)),
    );
    for (const key of this.loaded.keys()) if (!used.includes(key)) this.loaded.delete(key);
  }

  private async load({ digest, kind }: Morphology, language: string): Promise<FormSource> {
    const pieces = this.lexicon.readMorphology({ digest }, { timeoutMs: STREAM_TIMEOUT_MS });
    const pacer = new Pacer();
    if (kind !== MorphologyKind.HUNSPELL) {
      const table = new FormTable(language);
      for await (const { forms } of pieces) await pacer.each(forms, (form) => table.add(form));
      return table;
    }
    let affixes = '';
    let hunspell: Hunspell | undefined;
    for await (const piece of pieces) {
      affixes += piece.affixes;
      if (piece.stems) (hunspell ??= new Hunspell(affixes)).addStems(piece.stems);
      await pacer.pause();
    }
    return {
      analysesOf(form) {
        const stems = (hunspell?.stemsOf(form) ?? []).map((stem) =>
          withoutMarks(wordKey(stem, language)),
        );
        // A spelling dictionary also strips prefixes that make other words, such as `un`.
        const unprefixed = stems.filter((stem) => stem[0] === form[0]);
        return (unprefixed.length > 0 ? unprefixed : stems).map((lemma) => ({
          lemma,
          pos: '',
          count: 0,
        }));
      },
    };
  }
}
