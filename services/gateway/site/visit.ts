import { createHash } from 'node:crypto';
import { HydraError } from '@libs/platform/errors';
import { Addresses, PUBLISHED_FORMATS } from '@libs/wordnet/addresses';
import type { Request, Response } from 'express';
import { documentOf, type Page, type Site } from './layout';
import { PAGE_POLICY } from './style';

export interface Form {
  readonly name: string;
  readonly label: string;
  readonly mediaType: string;
}

export const HTML: Form = { name: 'html', label: 'Page', mediaType: 'text/html' };
export const JSON_FORM: Form = { name: 'json', label: 'JSON', mediaType: 'application/json' };
export const ALL_FORMS: readonly Form[] = [HTML, JSON_FORM, ...PUBLISHED_FORMATS];

/** The form that `?format=` names, or else the one that `Accept` prefers. */
export function formAsked(request: Request, offered: readonly Form[]): Form | undefined {
  const { format } = request.query;
  if (format !== undefined) return offered.find(({ name }) => name === format);
  // With its charset, a type also meets a request that names one.
  const types = offered.map(({ mediaType }) => `${mediaType}; charset=utf-8`);
  return offered[types.indexOf(request.accepts(types) || '')];
}

export function sendDocument(response: Response, page: Page, site?: Site): void {
  sendText(response.set('content-security-policy', PAGE_POLICY), HTML, documentOf(page, site));
}

/** Express answers 304 by itself where the caller has the tag. */
function sendText(response: Response, { mediaType }: Form, text: string): void {
  const tag = createHash('sha256').update(text).digest('base64url').slice(0, 22);
  response.set({ etag: `"${tag}"`, 'content-type': `${mediaType}; charset=utf-8` }).send(text);
}

/** One request for a page of the published wordnet, in the form that it asks for. */
export class Visit {
  readonly form: Form;

  constructor(
    private readonly request: Request,
    private readonly response: Response,
    readonly site: Site,
    private readonly offered: readonly Form[],
  ) {
    const form = formAsked(request, offered);
    if (!form) {
      const forms = offered.map(({ name, mediaType }) => `${name} (${mediaType})`).join(', ');
      const message = `This address answers with: ${forms}.`;
      throw new HydraError('invalid_argument', message, { reason: 'format_not_offered' });
    }
    this.form = form;
    // An edit or a revert must show at once. A release only changes by another being published.
    const age = site.publication.version ? 'max-age=60' : 'no-cache';
    response.set('cache-control', `public, ${age}`);
  }

  /** Whether it wants WN-LMF or Turtle. */
  get wantsFile(): boolean {
    return this.form !== HTML && this.form !== JSON_FORM;
  }

  /** A format that was asked for by name goes along. */
  redirect(status: number, address: string): void {
    const named = this.request.query['format'] !== undefined;
    this.response.redirect(status, named ? `${address}?format=${this.form.name}` : address);
  }

  /** Says which word, synset or wordnet the answer is about, and in which other forms it is had. */
  about(addressOf: (addresses: Addresses) => string): Page['resource'] {
    const { wordnet, address } = this.site.publication;
    const [own, canonical] = [this.site.addresses, new Addresses(wordnet, address)].map(addressOf);
    const alternates = this.offered
      .filter((form) => form !== this.form)
      .map(({ name, label, mediaType }) => ({ label, mediaType, href: `${own}?format=${name}` }));
    this.response.set('link', [
      `<${canonical}>; rel="canonical"`,
      ...alternates.map(({ href, mediaType }) => `<${href}>; rel="alternate"; type="${mediaType}"`),
    ]);
    return { canonical, alternates };
  }

  /** Sends the page to a person, and the data to anyone else. */
  send(page: () => Page, data: unknown, status = 200): void {
    this.response.status(status);
    if (this.form === HTML) sendDocument(this.response, page(), this.site);
    else sendText(this.response, JSON_FORM, JSON.stringify(data));
  }

  sendFile(text: string): void {
    sendText(this.response, this.form, text);
  }
}
