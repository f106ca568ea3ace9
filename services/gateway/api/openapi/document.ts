import type { DescMessage, DescMethod } from '@bufbuild/protobuf';
import { isDownload } from '@libs/platform/http/client';
import {
  type Content,
  type OpenApi,
  type Operation,
  type Parameter,
  type Schema,
  SCHEMAS,
} from '@libs/platform/http/openapi';
import { packageVersion } from '@libs/platform/package-files';
import { requiredRole } from '@libs/platform/rpc/caller';
import {
  type MethodDefinition,
  methodPath,
  type ServiceDefinition,
} from '@libs/platform/rpc/definition';
import { changesNothing, commentedProtos } from '@libs/platform/rpc/descriptors';
import { Role } from '@proto/access/v1/access';
import type { RequestHandler } from 'express';
import { commentOf } from './comments';
import { Schemas } from './schemas';

const DESCRIPTION =
  'Wordnets, and corpora annotated with their senses. Every method takes POST with JSON, and one ' +
  'that changes nothing takes GET too. An answer leaves out empty lists.';

const FILE: Schema = { type: 'string', format: 'binary' };
const ERROR: Schema = { $ref: `${SCHEMAS}Error` };

const json = (schema: Schema): Content => ({ 'application/json': { schema } });

function bodyOf({ input, methodKind }: DescMethod, schemas: Schemas): Content {
  const options = input.fields.find(({ name }) => name === 'options');
  if (methodKind !== 'bidi_streaming' || !options) return json(schemas.reference(input));
  const file = { ...FILE, description: 'The file. Others may follow, each under its purpose.' };
  const properties = { options: schemas.ofField(options), file };
  return { 'multipart/form-data': { schema: { type: 'object', properties } } };
}

function answerOf(
  { output }: DescMethod,
  method: MethodDefinition,
  schemas: Schemas,
): Operation['responses'][string] {
  if (isDownload(method)) {
    return { description: 'The file.', content: { 'application/octet-stream': { schema: FILE } } };
  }
  const result = schemas.reference(output);
  if (!method.responseStream) return { description: commentOf(output), content: json(result) };
  const properties = { result, end: { type: 'boolean' }, error: ERROR } as const;
  return {
    description: 'JSON lines. Each has a `result` but the last, which has `end` or an `error`.',
    content: { 'application/jsonl': { schema: { type: 'object', properties } } },
  };
}

/** A message's fields are dotted, and what fits no parameter is given as JSON text. */
function parametersOf(message: DescMessage, schemas: Schemas, prefix = ''): Parameter[] {
  return message.fields.flatMap((field): Parameter[] => {
    const name = prefix + field.jsonName;
    const { description = '', ...schema } = schemas.ofField(field);
    const isPlain = field.fieldKind !== 'map' && !field.message?.typeName.startsWith('hydra.');
    if (isPlain) return [{ name, in: 'query', description, schema }];
    if (field.fieldKind === 'message') return parametersOf(field.message, schemas, `${name}.`);
    const text: Schema = { type: 'string' };
    const asText: Schema = field.fieldKind === 'list' ? { type: 'array', items: text } : text;
    return [{ name, in: 'query', description: `${description} As JSON.`, schema: asText }];
  });
}

function operationsOf(
  described: DescMethod,
  method: MethodDefinition,
  schemas: Schemas,
): OpenApi['paths'][string] {
  const { name, parent, input } = described;
  const operationId = `${parent.name}_${name}`;
  const responses = {
    200: answerOf(described, method, schemas),
    default: { description: 'A failure.', content: json(ERROR) },
  };
  const shared = {
    tags: [parent.name],
    summary: name,
    description: commentOf(described),
    'x-role': Role[requiredRole(method)].toLowerCase(),
  };
  const requestBody = { required: true, content: bodyOf(described, schemas) } as const;
  const post = { operationId, ...shared, requestBody, responses };
  if (!changesNothing(described)) return { post };
  const unchanged = { 304: { description: 'The answer still has the tag in `If-None-Match`.' } };
  const get = {
    operationId: `${operationId}_get`,
    ...shared,
    parameters: parametersOf(input, schemas),
    responses: { ...responses, ...(!method.responseStream && unchanged) },
  };
  return { post, get };
}

function documentOf(services: readonly ServiceDefinition[]): OpenApi {
  const schemas = new Schemas();
  const described = services.map((each) => commentedProtos().getService(each.fullName)!);
  const paths = services.flatMap((service, at) =>
    Object.values(service.methods).map((method) => {
      const found = described[at].methods.find(({ name }) => name === method.name)!;
      return [`/api${methodPath(service, method)}`, operationsOf(found, method, schemas)] as const;
    }),
  );
  return {
    openapi: '3.1.0',
    info: { title: 'Hydra', version: packageVersion(), description: DESCRIPTION },
    servers: [{ url: '/' }],
    // A server without accounts needs no token.
    security: [{}, { token: [] }],
    tags: described.map((service) => ({ name: service.name, description: commentOf(service) })),
    paths: Object.fromEntries(paths),
    components: {
      schemas: schemas.gathered,
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}

/** Describes the methods that the gateway serves. It is open to all, as it holds nothing of the store. */
export function openApiRoute(bindings: readonly { service: ServiceDefinition }[]): RequestHandler {
  let text: string | undefined;
  return (_request, response) => {
    text ??= JSON.stringify(documentOf(bindings.map(({ service }) => service)));
    response.set('cache-control', 'no-cache').type('json').send(text);
  };
}
