import {
  DataFactory,
  type Literal,
  type NamedNode,
  type Quad_Object,
  type Quad_Subject,
  Writer,
} from 'n3';

/** The Global WordNet Association's namespaces, and Wikidata's. */
const PREFIXES = {
  cc: 'http://creativecommons.org/ns#',
  dc: 'http://purl.org/dc/terms/',
  ili: 'http://ili.globalwordnet.org/ili/',
  lime: 'http://www.w3.org/ns/lemon/lime#',
  ontolex: 'http://www.w3.org/ns/lemon/ontolex#',
  owl: 'http://www.w3.org/2002/07/owl#',
  rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
  rdfs: 'http://www.w3.org/2000/01/rdf-schema#',
  schema: 'http://schema.org/',
  skos: 'http://www.w3.org/2004/02/skos/core#',
  synsem: 'http://www.w3.org/ns/lemon/synsem#',
  vartrans: 'http://www.w3.org/ns/lemon/vartrans#',
  wd: 'http://www.wikidata.org/entity/',
  wn: 'https://globalwordnet.github.io/schemas/wn#',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
};

export type Name = `${keyof typeof PREFIXES}:${string}`;
export type Value = Quad_Object;
/** A predicate with its object. One with no object is not written. */
export type Property = readonly [predicate: Name, object: Value | undefined];

const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;
/** What an IRI cannot hold. n3 writes an IRI as it is given. */
const NOT_IN_IRI = /[\s<>"{}|^`\\\p{C}\ufff0-\uffff]|%(?![\da-f]{2})/giu;

export function iri(text: string): NamedNode {
  const escaped = (sign: string): string => Buffer.from(sign).toString('hex').replace(/../g, '%$&');
  return DataFactory.namedNode(text.replace(NOT_IN_IRI, (sign) => escaped(sign).toUpperCase()));
}

export function term(name: Name): NamedNode {
  const colon = name.indexOf(':');
  return iri(PREFIXES[name.slice(0, colon) as keyof typeof PREFIXES] + name.slice(colon + 1));
}

/** Undefined for what is not an address on the web. */
export function address(text = ''): NamedNode | undefined {
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? iri(text) : undefined;
}

export function isLanguageTag(text = ''): boolean {
  return LANGUAGE_TAG.test(text);
}

/** Undefined for an empty text. */
export function text(value: string | undefined, language?: string): Literal | undefined {
  return value
    ? DataFactory.literal(value, isLanguageTag(language) ? language : undefined)
    : undefined;
}

export function typed(value: string | number, type: 'integer' | 'decimal' | 'boolean'): Literal {
  return DataFactory.literal(String(value), term(`xsd:${type}`));
}

/** Collects Turtle, to be taken a piece at a time. */
export class Statements {
  private pending: string;
  private readonly writer: Writer;
  private readonly predicates = new Map<Name, NamedNode>();

  /** Without a base, the ids of the objects are relative to wherever the file is put. */
  constructor(base?: NamedNode) {
    this.pending = base ? `@base <${base.value.replace(/#.*/, '')}>.\n` : '';
    const write = (piece: string): void => void (this.pending += piece);
    this.writer = new Writer({ write }, { prefixes: PREFIXES, end: false });
  }

  about(subject: Quad_Subject, properties: readonly Property[]): void {
    for (const [name, object] of properties) {
      if (object) this.writer.addQuad(subject, this.predicate(name), object);
    }
  }

  /** States something of a node that has no name. */
  aboutBlank([first, ...rest]: readonly Property[]): void {
    this.about(this.blank([first]), rest);
  }

  blank(properties: readonly Property[]): ReturnType<Writer['blank']> {
    return this.writer.blank(
      properties.flatMap(([name, object]) =>
        object ? [{ predicate: this.predicate(name), object }] : [],
      ),
    );
  }

  list(items: Value[]): Value {
    // n3's types say that this is an array. It is a term.
    return this.writer.list(items) as unknown as Value;
  }

  take(): string {
    const { pending } = this;
    this.pending = '';
    return pending;
  }

  end(): string {
    this.writer.end();
    return this.take();
  }

  private predicate(name: Name): NamedNode {
    let found = this.predicates.get(name);
    if (!found) this.predicates.set(name, (found = term(name)));
    return found;
  }
}
