import { PassThrough, type Readable } from 'node:stream';
import { HydraError, messageOf } from '@libs/platform/errors';
import { overLimit, type Settings } from '@libs/platform/settings';
import busboy, { type Busboy } from 'busboy';
import type { Request } from 'express';
import type { RequestReader } from './requests';

/** Room for the form's own headers, beyond the files that the limit is about. */
const FORM_OVERHEAD_BYTES = 2 ** 22;

type Part = { name: string; value: string } | { name: string; fileName: string; file: Readable };

function badForm(cause: string): HydraError {
  return new HydraError('invalid_argument', `The upload cannot be read: ${cause}.`);
}

function parser(request: Request): Busboy {
  try {
    return busboy({ headers: request.headers, preservePath: true, defParamCharset: 'utf8' });
  } catch {
    throw badForm('it must be multipart/form-data');
  }
}

/**
 * Turns a form into an upload's requests. The field `options` comes first and holds JSON; each file
 * follows under its purpose as the field's name.
 */
export async function* uploadRequests(
  request: Request,
  read: RequestReader,
  limits: Settings,
  signal: AbortSignal,
): AsyncGenerator<unknown> {
  const size = Number(request.headers['content-length']);
  if (size > limits.maxFileBytes + FORM_OVERHEAD_BYTES) {
    throw overLimit(limits, 'maxFileBytes', `The upload has ${size.toLocaleString('en')} bytes`);
  }
  const form = parser(request);
  const parts = new PassThrough({ objectMode: true });
  form.on('field', (name, value) => parts.write({ name, value }));
  form.on('file', (name, file, { filename }) => {
    // The form reports the same error.
    file.on('error', () => undefined);
    parts.write({ name, fileName: filename || name, file });
  });
  form.on('error', (error) => parts.destroy(badForm(messageOf(error))));
  form.on('finish', () => parts.end());
  const abandon = (): void => void form.destroy(new Error('it was cut off'));
  signal.addEventListener('abort', abandon);
  request.pipe(form);
  try {
    let hasOptions = false;
    for await (const part of parts as AsyncIterable<Part>) {
      if ('file' in part) {
        if (!hasOptions) yield await read({ options: {} });
        yield { chunk: { name: part.fileName, purpose: part.name } };
        for await (const data of part.file as AsyncIterable<Buffer>) yield { chunk: { data } };
      } else if (part.name === 'options' && !hasOptions) {
        yield await read({ options: JSON.parse(part.value) as unknown });
      } else {
        throw badForm(`"${part.name}" is out of place; send options first, then only files`);
      }
      hasOptions = true;
    }
  } catch (error) {
    throw error instanceof HydraError ? error : badForm(messageOf(error));
  } finally {
    signal.removeEventListener('abort', abandon);
    // A sender reads the answer only once all of its form has been taken.
    request.unpipe(form).resume();
  }
}
