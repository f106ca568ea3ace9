// What a method's proto allows of a request. Requests are held against it before they are decoded.
import type { DescField, DescMessage, DescMethod } from '@bufbuild/protobuf';
import { Role } from '@proto/access/v1/access';
import { HydraError } from '../errors';
import {
  type Limit,
  overLimit,
  readSettings,
  SETTING_NAMES,
  type Settings,
  variableOf,
} from '../settings';
import { requiredRole } from './caller';
import type { MethodDefinition, ServiceDefinition } from './definition';
import { describeMethod, optionOf } from './descriptors';
import { MAX_MESSAGE_BYTES } from './wire';

export const USUAL_REQUEST_BYTES = 2 ** 18;
/** What a message and a list's scalar weigh. They take memory even if they take few bytes to send. */
export const WEIGHTS = { message: 64, scalar: 8 };

/** Whoever raises one of these needs larger requests too. */
const STRETCHING: readonly Limit[] = [
  'maxFormulaLength',
  'maxPageSize',
  'maxListItems',
  'maxTextLength',
  'maxCommitOperations',
  'maxDisambiguationLength',
];
const DEFAULTS = readSettings({}, {});
const BY_VARIABLE = new Map(SETTING_NAMES.map((name) => [variableOf(name), name]));

export interface FieldBounds {
  readonly field: DescField;
  /** Whether it is a list or a map. */
  readonly repeated: boolean;
  readonly limit: Limit;
  readonly most: number;
  readonly message?: MessageBounds;
}

export interface MessageBounds {
  readonly byNumber: ReadonlyMap<number, FieldBounds>;
  /** Under both names that JSON may use. */
  readonly byName: ReadonlyMap<string, FieldBounds>;
}

export function declaredBytes(method: DescMethod): number {
  return 1024 * Number(optionOf(method, 'hydra.limits.v1.max_request_kib')) || USUAL_REQUEST_BYTES;
}

function limitOf(field: DescField): Limit {
  const variable = String(optionOf(field, 'hydra.limits.v1.limit')) || variableOf('maxListItems');
  const name = BY_VARIABLE.get(variable);
  if (!name?.startsWith('max')) throw new Error(`${field.name} names no limit: ${variable}.`);
  return name as Limit;
}

function messageBounds(message: DescMessage, most: (limit: Limit) => number): MessageBounds {
  const fields = message.fields.map((field): FieldBounds => {
    const limit = limitOf(field);
    return {
      field,
      repeated: field.fieldKind === 'list' || field.fieldKind === 'map',
      limit,
      most: most(limit),
      message:
        field.fieldKind === 'map' ? undefined : field.message && messageBounds(field.message, most),
    };
  });
  return {
    byNumber: new Map(fields.map((each) => [each.field.number, each])),
    byName: new Map(
      fields.flatMap((each) => [[each.field.name, each] as const, [each.field.jsonName, each]]),
    ),
  };
}

export class RequestBounds {
  readonly method: DescMethod;
  /** The most that a request may have, and the most that its parts may weigh. */
  readonly bytes: number;
  readonly root: MessageBounds;

  constructor(
    service: ServiceDefinition,
    method: MethodDefinition,
    private readonly settings: Settings,
  ) {
    this.method = describeMethod(service, method);
    const stretch = Math.max(1, ...STRETCHING.map((name) => settings[name] / DEFAULTS[name]));
    this.bytes = Math.min(Math.ceil(declaredBytes(this.method) * stretch), MAX_MESSAGE_BYTES);
    // A service passes stored data on, which may be older than a limit. Its lists have only a weight.
    const internal = requiredRole(method) === Role.SERVICE;
    this.root = messageBounds(this.method.input, (limit) =>
      internal ? Infinity : settings[limit],
    );
  }

  tooLarge(): HydraError {
    return this.refusal(`is over ${this.bytes.toLocaleString('en')} bytes`);
  }

  tooHeavy(): HydraError {
    return this.refusal('has too many parts in all');
  }

  tooLong({ field, limit }: FieldBounds): HydraError {
    const what = `The request's list "${field.jsonName}" has too many items`;
    return overLimit(this.settings, limit, what);
  }

  private refusal(what: string): HydraError {
    const { name } = this.method;
    return new HydraError(
      'invalid_argument',
      `The request ${what}. That is too much for one call of ${name}: send less at a time.`,
      { reason: 'request_too_large', values: { method: name, bytes: String(this.bytes) } },
    );
  }
}
