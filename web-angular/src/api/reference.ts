// What the page shows of `/openapi.json`.
import { type Content, type OpenApi, type Schema, SCHEMAS } from '@libs/platform/http/openapi';

export interface Method {
  /** Such as `WordnetService.Lookup`. */
  readonly id: string;
  readonly name: string;
  readonly path: string;
  readonly description: string;
  readonly role: string;
  readonly changesNothing: boolean;
  readonly isUpload: boolean;
  readonly request: Schema;
  readonly response: Schema;
  /** What the answer is, if it is not one message. */
  readonly answerNote: string;
}

export interface Service {
  readonly name: string;
  readonly description: string;
  readonly methods: readonly Method[];
}

/** What programs come for. */
const FIRST = ['WordnetService', 'QueryService', 'DisambiguationService'];

const schemaIn = (content: Content = {}): Schema => Object.values(content)[0]?.schema ?? {};

export function servicesOf({ tags, paths }: OpenApi): Service[] {
  const all = Object.entries(paths);
  const rankOf = (name: string): number => FIRST.indexOf(name) + 1 || FIRST.length + 1;
  const methodsOf = (service: string): Method[] =>
    all
      .filter(([, { post }]) => post.tags.includes(service))
      .map(([path, { post, get }]) => {
        const { content = {}, description } = post.responses[200];
        return {
          id: `${service}.${post.summary}`,
          name: post.summary,
          path,
          description: post.description,
          role: post['x-role'],
          changesNothing: get !== undefined,
          isUpload: !post.requestBody?.content['application/json'],
          request: schemaIn(post.requestBody?.content),
          response: schemaIn(content),
          answerNote: 'application/json' in content ? '' : description,
        };
      });
  return tags
    .map((tag) => ({ ...tag, methods: methodsOf(tag.name) }))
    .sort((a, b) => rankOf(a.name) - rankOf(b.name) || a.name.localeCompare(b.name));
}

export type Types = OpenApi['components']['schemas'];

/** The message or enum that a field holds, alone, in a list or in a map. */
export function typeIn(schema: Schema, types: Types): Schema {
  const inner = schema.items ?? schema.additionalProperties ?? schema;
  return inner.$ref ? types[inner.$ref.slice(SCHEMAS.length)] : inner;
}

export function typeName(schema: Schema): string {
  if (schema.items) return `${typeName(schema.items)}[]`;
  if (schema.additionalProperties) return `map of ${typeName(schema.additionalProperties)}`;
  if (schema.format === 'binary') return 'file';
  return schema.$ref?.replace(/.*[./]/, '') ?? schema.type ?? '';
}

/** A request to start from: the fields that have examples, or else the first one, empty. */
export function exampleOf(request: Schema, types: Types): Record<string, unknown> {
  const fields = Object.entries(typeIn(request, types).properties ?? {});
  const examples = fields.flatMap(([name, { examples }]) =>
    name === 'pageSize' ? [[name, 5] as const] : examples ? [[name, examples[0]] as const] : [],
  );
  const [name, { type }] = fields.at(0) ?? ['', {}];
  const blank = type === 'array' ? [] : type === 'string' ? '' : type === 'integer' ? 0 : undefined;
  return { ...(blank !== undefined && { [name]: blank }), ...Object.fromEntries(examples) };
}

/** The same call, for a shell. */
export function curlOf(method: Method, origin: string, body: string, token: boolean): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
  const json = body.replace(/\n\s*/g, ' ');
  const lines = [
    `curl ${origin}${method.path}`,
    ...(token ? ['--header "authorization: Bearer $HYDRA_TOKEN"'] : []),
    method.isUpload
      ? `--form 'options={}' --form file=@FILE`
      : `--header 'content-type: application/json' --data ${quoted(json)}`,
  ];
  return lines.join(' \\\n  ');
}
