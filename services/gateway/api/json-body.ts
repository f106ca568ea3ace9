import { HydraError, property } from '@libs/platform/errors';
import { type RequestBounds, USUAL_REQUEST_BYTES } from '@libs/platform/rpc/request-bounds';
import { json, type Request, type Response } from 'express';

const [QUOTE, BACKSLASH, COMMA, BRACE, BRACKET] = Buffer.from('"\\,{[');

/**
 * Parsing takes many times the memory of `{},{},…`. So a large body may have an object or list for each
 * 32 bytes that its method allows, and a value for each 16.
 */
function isTooDense(body: Buffer, bytes: number): boolean {
  let containers = bytes / 32;
  let values = bytes / 16;
  for (let at = 0; at < body.length && containers >= 0 && values >= 0; at++) {
    const byte = body[at];
    if (byte === COMMA) values--;
    else if (byte === BRACE || byte === BRACKET) containers--;
    else if (byte === QUOTE) {
      for (at++; at < body.length && body[at] !== QUOTE; at++) if (body[at] === BACKSLASH) at++;
    }
  }
  return containers < 0 || values < 0;
}

/** Reads a method's JSON bodies. One that is too large is refused by its header, or while it arrives. */
export function bodyReader(
  bounds: RequestBounds,
): (request: Request, response: Response) => Promise<unknown> {
  const parse = json({
    limit: bounds.bytes,
    verify(_request, _response, body, encoding) {
      if (body.length <= USUAL_REQUEST_BYTES) return;
      if (encoding !== 'utf-8') throw new HydraError('invalid_argument', 'Send JSON as UTF-8.');
      if (isTooDense(body, bounds.bytes)) throw bounds.tooHeavy();
    },
  });
  return async (request, response) => {
    // A form on another site cannot send this type.
    if (!/^application\/json\b/i.test(request.headers['content-type'] ?? '')) {
      response.set('accept-post', 'application/json');
      const message = 'Send the request with content-type: application/json.';
      throw new HydraError('invalid_argument', message, { reason: 'json_needed' });
    }
    const error = await new Promise<unknown>((resolve) => parse(request, response, resolve));
    if (property(error, 'type') === 'entity.too.large') throw bounds.tooLarge();
    if (error instanceof Error) throw error;
    const body: unknown = request.body;
    // The request lives as long as its call, and a parsed body may be large.
    request.body = undefined;
    return body ?? {};
  };
}
