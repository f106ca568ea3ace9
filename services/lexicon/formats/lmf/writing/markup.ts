import { type Note, NoteKind } from '@proto/lexicon/v1/model';
import { type XmlAttributes, XmlMarkup } from '@libs/platform/files/xml-writer';
import { type Attributes, type Extra, type KeptElement, type Leftover } from '../../extra';
import { parseExtra } from '../../extra';
import { type Annex, ANNEX_ATTRIBUTE, annexText } from '../annex';
import { collapse, isXmlId } from '../conventions';
import { ELEMENTS, VALUES } from '../dtd';
import type { Layout } from './layout';

/** The part of a leftover that the DTD allows. `whole` tells that it is all of it, in order. */
export interface FittedLeftover {
  readonly attributes: Attributes;
  readonly children: KeptElement[];
  readonly whole: boolean;
}

const NOTHING: FittedLeftover = { attributes: {}, children: [], whole: true };

/** Makes elements that are valid against the DTD, whatever the wordnet holds. */
export class LmfMarkup extends XmlMarkup {
  private senses?: ReadonlySet<string>;

  constructor(readonly layout: Layout) {
    super();
  }

  /** `handled` names the kept attributes that the caller writes. Each id in the rest is taken. */
  fit(
    name: string,
    leftover: Leftover | undefined,
    handled: readonly string[] = [],
  ): FittedLeftover {
    const rule = ELEMENTS.get(name);
    if (!leftover || !rule) return NOTHING;
    let whole = true;
    const attributes: Attributes = {};
    for (const [key, value] of Object.entries(leftover.attributes ?? {})) {
      if (handled.includes(key)) continue;
      if (rule.attributes.includes(key) && this.allows(key, value)) attributes[key] = value;
      else whole = false;
    }
    const children: KeptElement[] = [];
    const given = leftover.children ?? [];
    for (const childName of rule.children ?? []) {
      const named = given.filter((child) => child.name === childName);
      for (const child of childName === rule.single ? named.slice(0, 1) : named) {
        const fitted = this.fitElement(child);
        whole &&= fitted?.whole === true && given[children.length] === child;
        if (fitted) children.push(fitted.element);
      }
    }
    return { attributes, children, whole: whole && children.length === given.length };
  }

  /** Undefined where the element lacks something that the DTD requires. */
  fitElement(kept: KeptElement): { element: KeptElement; whole: boolean } | undefined {
    const { name } = kept;
    const { attributes, children, whole } = this.fit(name, kept);
    const rule = ELEMENTS.get(name);
    if (!rule || rule.required?.some((key) => attributes[key] === undefined)) return undefined;
    if (name === 'LexicalEntry' && children[0]?.name !== 'Lemma') return undefined;
    const text = rule.text ? kept.text : undefined;
    return { element: { name, attributes, children, text }, whole: whole && text === kept.text };
  }

  /**
   * The element's attributes with its annex, which takes all of `extra` but the keys that are
   * `written` in the standard parts.
   */
  annexed(
    attributes: XmlAttributes,
    annex: Annex,
    extra: Extra,
    written: Partial<Record<keyof Extra, boolean>>,
  ): XmlAttributes {
    const rest = Object.entries(extra).filter(([key]) => !written[key as keyof Extra]);
    if (rest.length > 0) annex.extra = Object.fromEntries(rest);
    if (Object.values(annex).every((value) => value === undefined)) return attributes;
    if (attributes[ANNEX_ATTRIBUTE] !== undefined) annex.extra = { ...annex.extra, lmf: extra.lmf };
    return { ...attributes, [ANNEX_ATTRIBUTE]: annexText(annex) };
  }

  /** A `Definition` or an `Example`. */
  textElement(name: string, { text, extra: json }: Pick<Note, 'text' | 'extra'>): string {
    const extra = parseExtra(json);
    const { attributes, whole } = this.fit(name, extra.lmf);
    const space = collapse(text) === text ? undefined : 'preserve';
    const all = { ...attributes, 'xml:space': space };
    const annexed = this.annexed(all, {}, extra, { lmf: whole, example: true });
    return this.element(name, annexed, this.text(text));
  }

  /** The `Example` elements among some notes, and the `note` attribute and annex for the others. */
  notes(notes: readonly Note[]): { examples: string[]; note?: string; remarks?: Annex['remarks'] } {
    const examples: string[] = [];
    const remarks: NonNullable<Annex['remarks']> = [];
    notes.forEach(({ kind, text, extra }, at) => {
      const isExample =
        kind === NoteKind.USAGE || (kind === NoteKind.LNOTE && parseExtra(extra).example);
      if (isExample) examples.push(this.textElement('Example', { text, extra }));
      else remarks.push({ text, extra: extra || undefined, at });
    });
    if (remarks.length === 0) return { examples };
    const note = remarks.map(({ text }) => text).join('\n');
    const [{ extra, at }] = remarks;
    const simple = at === notes.length - 1 && !extra && note !== '' && note === note.trim();
    return { examples, note, remarks: simple ? undefined : remarks };
  }

  private senseIds(): ReadonlySet<string> {
    const { entries } = this.layout;
    return (this.senses ??= new Set(entries.flatMap(({ senses }) => senses.map(({ id }) => id))));
  }

  private allows(key: string, value: string): boolean {
    const { ids } = this.layout;
    if (key === 'sourceSense') return this.senseIds().has(value);
    if (key === 'id') return isXmlId(value) && !ids.has(value) && ids.take(value) === value;
    return VALUES.get(key)?.includes(value) ?? true;
  }
}

/** The value for the annex: none where a reader gets it right anyway. */
export function ifDifferent<Value>(read: Value, wanted: Value): Value | undefined {
  return read === wanted ? undefined : wanted;
}

/** Children on lines of their own, under an element at the given depth. */
export function block(children: readonly string[], depth: number): string {
  const indent = `\n${'  '.repeat(depth)}`;
  let markup = '';
  for (const child of children) if (child !== '') markup += `${indent}  ${child}`;
  return markup && markup + indent;
}
