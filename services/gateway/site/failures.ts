import type { Logger } from '@libs/platform/logger';
import { retryHeaders } from '@libs/platform/rpc/retry-after';
import type { ErrorRequestHandler, Response } from 'express';
import { errorOf, httpStatusOf } from '../api/errors';
import { html } from './html';
import type { Site } from './layout';
import { ALL_FORMS, formAsked, HTML, sendDocument } from './visit';

const STATUS_OF_REASON = new Map<string | undefined, number>([
  ['synset_deleted', 410],
  ['format_not_offered', 406],
]);

const HEADINGS = new Map([
  [404, 'Not found'],
  [410, 'Deleted'],
  [429, 'Too many requests'],
]);

/** Errors are pages for people, in the frame of the site if that is known, and JSON for the rest. */
export function answerFailures(
  log: Logger,
  siteOf: (response: Response) => Site | undefined,
): ErrorRequestHandler {
  return (thrown: unknown, request, response, next) => {
    if (response.headersSent) return next(thrown);
    const error = errorOf(thrown);
    if (error.code === 'internal') log.error({ err: thrown, path: request.path }, 'failed');
    const status = STATUS_OF_REASON.get(error.reason) ?? httpStatusOf(error);
    for (const name of ['link', 'etag', 'content-type', 'content-disposition'])
      response.removeHeader(name);
    response.status(status).set({ ...retryHeaders(error), 'cache-control': 'no-store' });
    if (formAsked(request, ALL_FORMS) !== HTML) return void response.json(error);
    const ours = status >= 500;
    const title = HEADINGS.get(status) ?? (ours ? 'Not available just now' : 'That did not work');
    const advice = ours ? 'The wordnet cannot be read. Try again in a minute.' : error.message;
    const body = html`<h1>${title}</h1>
      <p>${advice}</p>`;
    sendDocument(response, { title, body }, siteOf(response));
  };
}
