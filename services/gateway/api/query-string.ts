// Reads a request from an address. What does not fit its field stays text, for the request's reader to refuse.
import {
  type DescField,
  type DescMessage,
  type JsonObject,
  type JsonValue,
  ScalarType,
} from '@bufbuild/protobuf';
import { HydraError, messageOf } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import { isObject } from './named-ids';

const BOOLEANS = new Map([
  ['', true],
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

function refusal(cause: string): HydraError {
  return new HydraError('invalid_argument', `The address cannot be read: ${cause}.`);
}

function parseJson(name: string, text: string): JsonValue {
  try {
    return JSON.parse(text) as JsonValue;
  } catch (error) {
    throw refusal(`"${excerpt(name)}" must be JSON (${messageOf(error)})`);
  }
}

function valueOf(field: DescField, name: string, text: string): JsonValue {
  const isTime = field.message?.typeName === 'google.protobuf.Timestamp';
  if (field.fieldKind === 'map' || (field.message && !isTime)) return parseJson(name, text);
  if (field.scalar === ScalarType.BOOL) return BOOLEANS.get(text.toLowerCase()) ?? text;
  if (!field.enum) return text;
  // `mode=formula` is enough for `SEARCH_MODE_FORMULA`.
  const short = field.enum.values.find(({ localName }) => localName === text.toUpperCase());
  return short?.name ?? (/^\d+$/.test(text) ? Number(text) : text);
}

function put(message: DescMessage, json: JsonObject, name: string, text: string): void {
  const [first, ...rest] = name.split('.');
  const field = message.fields.find((each) => each.jsonName === first || each.name === first);
  if (!field || (rest.length > 0 && field.fieldKind !== 'message')) {
    const known = message.fields.map(({ jsonName }) => jsonName).join(', ') || 'none';
    throw refusal(`there is no field "${excerpt(name)}". The fields are: ${known}`);
  }
  const key = field.jsonName;
  const known = json[key] as JsonValue | undefined;
  if (field.message && rest.length > 0) {
    put(field.message, (json[key] = isObject(known) ? known : {}), rest.join('.'), text);
  } else if (field.fieldKind === 'list') {
    ((json[key] ??= []) as JsonValue[]).push(valueOf(field, name, text));
  } else if (known === undefined) json[key] = valueOf(field, name, text);
  else throw refusal(`"${key}" is given twice, and is no list`);
}

/** Each parameter is a field, repeated for a list and dotted for a field's field; or all is in Connect's `message`. */
export function queryReader(input: DescMessage): (url: string) => JsonValue {
  return (url) => {
    const parameters = new URLSearchParams(url.includes('?') ? url.slice(url.indexOf('?')) : '');
    const [message, encoding] = [parameters.get('message'), parameters.get('encoding')];
    if (message !== null && encoding !== null) {
      if (encoding !== 'json' || (parameters.get('compression') ?? 'identity') !== 'identity') {
        const why = 'Send the message with encoding=json, uncompressed.';
        throw new HydraError('invalid_argument', why, { reason: 'json_needed' });
      }
      const isBase64 = parameters.get('base64') === '1';
      return parseJson('message', isBase64 ? String(Buffer.from(message, 'base64url')) : message);
    }
    const json: JsonObject = {};
    for (const [name, text] of parameters) put(input, json, name, text);
    return json;
  };
}
