// Where a published wordnet's words and synsets are on the web. These are also their IRIs in Turtle,
// and others keep them, so they never change.
import { HydraError } from '@libs/platform/errors';
import type { Synset } from '@proto/lexicon/v1/model';
import { ownName } from './names';

export const PUBLISHED_ROOT = '/wn';

/** The formats in which a published wordnet's releases, words and synsets can be had. */
export const PUBLISHED_FORMATS = [
  { name: 'lmf', label: 'WN-LMF', extension: '.xml', mediaType: 'application/xml' },
  { name: 'turtle', label: 'Turtle', extension: '.ttl', mediaType: 'text/turtle' },
] as const;

export type PublishedFormat = (typeof PUBLISHED_FORMATS)[number];

/** Clients take these parts of a path for folders, however they are escaped. */
const DOTS = /^\.\.?$/;

export function publishedFormat(name: string): PublishedFormat {
  const format = PUBLISHED_FORMATS.find((each) => each.name === name);
  if (format) return format;
  const names = PUBLISHED_FORMATS.map((each) => each.name).join(' or ');
  throw new HydraError('invalid_argument', `The format of what is published is ${names}.`);
}

/** A server's address, as others are made from it. An empty one stays empty. */
export function serverAddress(text: string): string {
  if (text.trim() === '') return '';
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new HydraError(
    'invalid_argument',
    'The server’s address is a scheme and a host with no path, such as https://wordnet.example.org.',
  );
}

/** The name in a synset's address. Of synsets that share a source id, the oldest `hasItsId`. */
export function addressName(
  { id, sourceId }: Pick<Synset, 'id' | 'sourceId'>,
  hasItsId: boolean,
): string {
  return hasItsId && sourceId && !DOTS.test(sourceId) ? sourceId : ownName(id);
}

export function downloadName(wordnet: string, version: string, format: PublishedFormat): string {
  return `${wordnet}-${version}${format.extension}.gz`;
}

/** A word as a part of an address. An underscore is read as a space, and so as nothing at the end. */
export function wordPart(word: string): string {
  return DOTS.test(word) ? `${word}_` : encodeURIComponent(word.replaceAll(' ', '_'));
}

/** One wordnet's addresses. Without the server's, they begin with a slash. */
export class Addresses {
  readonly home: string;

  constructor(
    private readonly wordnet: string,
    server = '',
  ) {
    this.home = `${server}${PUBLISHED_ROOT}/${encodeURIComponent(wordnet)}/`;
  }

  get search(): string {
    return `${this.home}search`;
  }

  word(word: string): string {
    return `${this.home}word/${wordPart(word)}`;
  }

  synset(name: string): string {
    return `${this.home}synset/${encodeURIComponent(name)}`;
  }

  download(version: string, format: PublishedFormat): string {
    return `${this.home}download/${encodeURIComponent(downloadName(this.wordnet, version, format))}`;
  }
}
