import { HydraError } from '@libs/platform/errors';
import type { CallOptions, Client } from '@libs/platform/rpc/client';
import { type Patience, writeInTime } from '@libs/platform/rpc/stalls';
import { PUBLISHED_FORMATS } from '@libs/wordnet/addresses';
import type { Publication, PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import type { Response } from 'express';

/** Sends a release's file, which is named as in `downloadName`. */
export async function sendRelease(
  response: Response,
  lexicon: Client<PublicationServiceDefinition>,
  { wordnet, stamp }: Publication,
  file: string,
  options: CallOptions & Patience,
): Promise<void> {
  const format = PUBLISHED_FORMATS.find(({ extension }) => file.endsWith(`${extension}.gz`));
  if (!format || !file.startsWith(`${wordnet}-`)) {
    throw new HydraError('not_found', 'There is no such file. The front page lists the downloads.');
  }
  const version = file.slice(wordnet.length + 1, -`${format.extension}.gz`.length);
  const request = { version, format: format.name };
  for await (const { chunk, size } of lexicon.downloadRelease(request, options)) {
    if (size > 0) {
      response.set({ etag: `"${stamp}"`, 'cache-control': 'public, max-age=60' });
      if (response.req.fresh) return void response.status(304).end();
      response.attachment(file).set({ 'content-type': chunk?.mediaType, 'content-length': size });
      if (response.req.method === 'HEAD') break;
    }
    if (chunk?.data.length) await writeInTime(response, chunk.data, options);
  }
  response.end();
}
