import { type DescEnum, type DescField, type DescMessage, ScalarType } from '@bufbuild/protobuf';
import { CODES } from '@libs/platform/errors';
import { type Schema, SCHEMAS } from '@libs/platform/http/openapi';
import { commentOf } from './comments';

const SCALARS: Partial<Record<ScalarType, Schema>> = {
  [ScalarType.STRING]: { type: 'string' },
  [ScalarType.BYTES]: { type: 'string', format: 'byte' },
  [ScalarType.BOOL]: { type: 'boolean' },
  [ScalarType.INT32]: { type: 'integer', format: 'int32' },
  [ScalarType.SINT32]: { type: 'integer', format: 'int32' },
  [ScalarType.UINT32]: { type: 'integer', format: 'int64', minimum: 0 },
  [ScalarType.INT64]: { type: 'integer', format: 'int64' },
  [ScalarType.UINT64]: { type: 'integer', format: 'int64', minimum: 0 },
  [ScalarType.FLOAT]: { type: 'number', format: 'float' },
  [ScalarType.DOUBLE]: { type: 'number', format: 'double' },
};

const ERROR: Schema = {
  type: 'object',
  description: 'Why a call failed.',
  required: ['code', 'message'],
  properties: {
    code: { type: 'string', enum: CODES.slice(1), description: "gRPC's status." },
    message: { type: 'string', description: 'A sentence for people.' },
    reason: { type: 'string', description: 'The stable name of the cause, for programs.' },
    values: {
      type: 'object',
      additionalProperties: { type: 'string' },
      description: "The reason's particulars.",
    },
    details: { type: 'object', description: 'Such as the column of a fault in a formula.' },
  },
};

/** The JSON Schemas of messages. It gathers each type that has been referred to. */
export class Schemas {
  readonly gathered: Record<string, Schema> = { Error: ERROR };

  /** `hydra.query.v1.Hit` is called `query.Hit`. */
  reference(type: DescMessage | DescEnum): Schema {
    if (type.typeName === 'google.protobuf.Timestamp')
      return { type: 'string', format: 'date-time' };
    const name = type.typeName.replace(/^hydra\.(\w+)\.v1\./, '$1.');
    if (!(name in this.gathered)) {
      // A message may hold others of its own type.
      this.gathered[name] = {};
      this.gathered[name] = type.kind === 'enum' ? this.ofEnum(type) : this.ofMessage(type);
    }
    return { $ref: SCHEMAS + name };
  }

  /** The example that a text's comment gives is the field's example. */
  ofField(field: DescField): Schema {
    const rivals = field.oneof?.fields.map(({ jsonName }) => `\`${jsonName}\``).join(', ');
    const description = commentOf(field) + (rivals ? ` Only one of ${rivals} may be set.` : '');
    const value = this.ofValue(field);
    const example = value.type === 'string' && /such as `([^`]+)`/i.exec(description)?.[1];
    if (field.fieldKind === 'map')
      return { type: 'object', additionalProperties: value, description };
    const isList = field.fieldKind === 'list';
    return {
      ...(isList ? { type: 'array', items: value } : value),
      description,
      ...(example && { examples: [isList ? [example] : example] }),
    };
  }

  private ofValue(field: DescField): Schema {
    const type = field.message ?? field.enum;
    const schema = type ? this.reference(type) : SCALARS[field.scalar!];
    if (!schema) throw new Error(`${field.toString()} has a type with no schema.`);
    return schema;
  }

  private ofMessage(message: DescMessage): Schema {
    const properties = message.fields.map(
      (field) => [field.jsonName, this.ofField(field)] as const,
    );
    return {
      type: 'object',
      description: commentOf(message),
      properties: Object.fromEntries(properties),
    };
  }

  private ofEnum(type: DescEnum): Schema {
    const values = type.values.map((value) => `- \`${value.name}\`: ${commentOf(value)}`);
    return {
      type: 'string',
      enum: type.values.map(({ name }) => name),
      description: `${commentOf(type)}\n\n${values.join('\n')}`,
    };
  }
}
