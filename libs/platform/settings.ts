import { isIP } from 'node:net';
import path from 'node:path';
import envPaths from 'env-paths';
import * as z from 'zod';
import { HydraError } from './errors';

const port = z.coerce.number().int().min(0).max(65535);
const limit = z.coerce.number().int().positive();
const flag = z.union([z.boolean(), z.stringbool()]);
const addresses = z.string().regex(/^[^\s,]+:\d+(,[^\s,]+:\d+)*$/, 'expected host:port');
const origin = z
  .string()
  .refine(
    (text) => /^https?:\/\/[^/?#*@]+$/i.test(text) && URL.canParse(text),
    'expected origins such as https://example.org, with no path or *',
  )
  .transform((text) => new URL(text).origin);

/** Each setting is read from `HYDRA_` and its name in capitals: `maxPageSize`, `HYDRA_MAX_PAGE_SIZE`. */
const SCHEMA = z.object({
  data: z
    .string()
    .default(() => envPaths('hydra-wordnet', { suffix: '' }).data)
    .transform((folder) => path.resolve(folder)),
  host: z.string().default('127.0.0.1'),
  port: port.default(4780),
  grpcPort: port.default(0),
  allowedHosts: z
    .string()
    .transform((hosts) => hosts.split(',').map((host) => host.trim().toLowerCase()))
    .default([]),
  corsOrigins: z
    .string()
    .transform((origins) => origins.split(',').map((each) => each.trim().replace(/\/$/, '')))
    .pipe(z.array(origin))
    .default([]),
  trustedProxies: z.coerce.number().int().min(0).default(0),
  publicRead: flag.default(false),

  databaseUrl: z.url({ protocol: /^(mysql|mariadb)$/, error: 'expected mysql://…' }).optional(),
  brokerUrl: z.url({ protocol: /^amqps?$/, error: 'expected amqp://…' }).optional(),
  databaseCa: z.string().optional(),
  brokerCa: z.string().optional(),
  databaseTimeoutMs: limit.min(1_000).max(3_600_000).default(30_000),
  exchange: z.string().default('hydra'),
  lexiconAddress: addresses.default('127.0.0.1:4781'),
  queryAddress: addresses.default('127.0.0.1:4782'),
  annotationAddress: addresses.default('127.0.0.1:4783'),
  serviceToken: z
    .string()
    .min(16)
    .regex(/^[!-~]+$/, 'expected printable ASCII')
    .optional(),
  tlsCert: z.string().optional(),
  tlsKey: z.string().optional(),
  tlsCa: z.string().optional(),
  logLevel: z.enum(['silent', 'error', 'warn', 'info', 'debug']).default('warn'),

  maxJobs: limit.default(2),
  maxWaitingJobs: limit.default(200),
  maxSpoolBytes: limit.default(2 ** 32),
  maxStallMs: limit.max(2 ** 31 - 1).default(600_000),
  maxCallsAtOnce: limit.default(64),
  maxVisitorRate: limit.default(1_200),

  maxFormulaLength: limit.default(10_000),
  maxFormulaDepth: limit.default(200),
  maxEvaluationMs: limit.default(5_000),
  maxPastRevisions: limit.default(2),
  maxPageSize: limit.default(1_000),
  maxListItems: limit.default(20_000),
  maxAnswerBytes: limit.default(2 ** 25),
  maxTextLength: limit.default(20_000),
  maxFileBytes: limit.default(2 ** 30),
  maxXmlDepth: limit.default(64),
  maxCommitOperations: limit.default(100_000),
  maxSynsetParts: limit.default(3_000),
  maxSynsetBytes: limit.default(2 ** 20),
  maxSentenceTokens: limit.default(5_000),
  maxSaveTokens: limit.default(250_000),
  maxDisambiguationLength: limit.default(50_000),
  maxMorphologyEntries: limit.default(3_000_000),
});

export type Settings = Readonly<z.output<typeof SCHEMA>>;
export type SettingValues = { [Name in keyof Settings]?: unknown };
export type Limit = Extract<keyof Settings, `max${string}`>;

export const SETTING_NAMES = SCHEMA.keyof().options;

export function variableOf(name: string): string {
  return `HYDRA_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

/** Reads and checks the settings. A flag wins over a variable. */
export function readSettings(flags: SettingValues = {}, env = process.env): Settings {
  const values = SETTING_NAMES.map((name) => [
    name,
    flags[name] ?? (env[variableOf(name)] || undefined),
  ]);
  const result = SCHEMA.safeParse(Object.fromEntries(values));
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path: [key], message }) => {
    const name = key as keyof Settings;
    const flagName = `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return `${flags[name] === undefined ? variableOf(name) : flagName}: ${message}`;
  });
  throw new HydraError('invalid_argument', faults.join('; '));
}

/** The refusal for exceeding a limit. `what` reads like "The formula has 12,000 characters". */
export function overLimit<Name extends Limit>(
  limits: Pick<Settings, Name>,
  name: Name,
  what: string,
): HydraError {
  const value = limits[name].toLocaleString('en');
  return new HydraError(
    'invalid_argument',
    `${what}; the limit is ${value} (${variableOf(name)}).`,
    {
      details: { limit: variableOf(name) },
    },
  );
}

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIP(host) === 4 && host.startsWith('127.'));
}

/** `host:port`, with the brackets that an IPv6 address needs. */
export function addressOf(host: string, port: number): string {
  return isIP(host) === 6 ? `[${host}]:${port}` : `${host}:${port}`;
}
