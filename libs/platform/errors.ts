/** gRPC's status codes as the Connect protocol spells them. The index is the number. */
export const CODES = [
  'ok',
  'canceled',
  'unknown',
  'invalid_argument',
  'deadline_exceeded',
  'not_found',
  'already_exists',
  'permission_denied',
  'resource_exhausted',
  'failed_precondition',
  'aborted',
  'out_of_range',
  'unimplemented',
  'internal',
  'unavailable',
  'data_loss',
  'unauthenticated',
] as const;

export type Code = Exclude<(typeof CODES)[number], 'ok'>;

/** Facts about an error that a program can act on, such as a column or a clashing value. */
export type Details = Readonly<Record<string, unknown>>;

/** The particulars that a reason's sentence is made from, such as a file's name. */
export type Values = Readonly<Record<string, string>>;

/** A sentence for the command line, and the same thing as data from which a page words its own. */
export interface Explanation {
  readonly message: string;
  /** The cause's name, in snake_case. A released reason keeps its meaning and its values. */
  readonly reason?: string;
  readonly values?: Values;
}

const DISK_FULL = { reason: 'disk_full', message: 'The disk is full' };
const DISK_FAULTS = new Map<unknown, Explanation>([
  ['ENOSPC', DISK_FULL],
  ['EDQUOT', DISK_FULL],
  ['EROFS', { reason: 'read_only', message: 'The disk is read-only' }],
]);

/** The one error type that crosses services, the gateway, the browser and the command line. */
export class HydraError extends Error implements Explanation {
  override readonly name = 'HydraError';
  readonly details?: Details;
  readonly reason?: string;
  readonly values: Values;

  constructor(
    readonly code: Code,
    message: string,
    options: { details?: Details; reason?: string; values?: Values; cause?: unknown } = {},
  ) {
    super(message, { cause: options.cause });
    this.details = options.details;
    this.reason = options.reason;
    this.values = options.values ?? {};
  }

  static explained(code: Code, { message, ...why }: Explanation, details?: Details): HydraError {
    return new HydraError(code, message, { ...why, details });
  }

  /** Leaves a HydraError as it is, names a disk's fault, and takes anything else for one of ours. */
  static from(error: unknown): HydraError {
    if (error instanceof HydraError) return error;
    const disk = DISK_FAULTS.get(property(error, 'code'));
    if (disk) {
      const message = `${disk.message} (${messageOf(error)}).`;
      return new HydraError('unavailable', message, { reason: disk.reason, cause: error });
    }
    const aborted = property(error, 'name') === 'AbortError';
    return new HydraError(aborted ? 'canceled' : 'internal', messageOf(error), { cause: error });
  }

  /** Reads what `toJSON` wrote, from another thread or from the gateway. */
  static fromJSON(json: unknown): HydraError {
    const code = CODES.find((known) => known === property(json, 'code'));
    return new HydraError(code && code !== 'ok' ? code : 'unknown', messageOf(json), {
      details: property(json, 'details') as Details | undefined,
      reason: property(json, 'reason') as string | undefined,
      values: property(json, 'values') as Values | undefined,
    });
  }

  /** Whether the same call may succeed later without any change. */
  get transient(): boolean {
    return this.code === 'unavailable' || this.code === 'deadline_exceeded';
  }

  toJSON(): Explanation & { code: Code; details?: Details } {
    const { code, message, details, reason, values } = this;
    return { code, message, details, ...(reason && { reason, values }) };
  }
}

/** A property of a value that may be anything, such as a caught error's `code`. */
export function property(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;
}

export function messageOf(error: unknown): string {
  const message = property(error, 'message') || property(error, 'code');
  return typeof message === 'string' ? message : String(error);
}
