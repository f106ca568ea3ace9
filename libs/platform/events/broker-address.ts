import { HydraError } from '../errors';
import { checkParameters, readAuthority } from '../server-url';

const HEARTBEAT_SECONDS = '20';
/** Those that amqplib reads. */
const PARAMETERS = ['heartbeat', 'channelMax', 'frameMax', 'maxFrameSize', 'locale'];

export interface BrokerAddress {
  readonly url: string;
  /** A private authority's certificates. Without them, the system's are believed. */
  readonly ca?: string;
  /** One for each parameter that has no effect. */
  readonly warnings: readonly string[];
}

export function brokerAddress(brokerUrl: string, brokerCa?: string): BrokerAddress {
  const url = new URL(brokerUrl);
  const warnings = checkParameters(
    'HYDRA_BROKER_URL',
    url,
    (name) => PARAMETERS.includes(name),
    'For TLS write amqps://, and name a private authority in HYDRA_BROKER_CA.',
  );
  if (brokerCa && url.protocol !== 'amqps:') {
    const message = 'HYDRA_BROKER_CA is set, so HYDRA_BROKER_URL must begin with amqps://.';
    throw new HydraError('invalid_argument', message);
  }
  if (!url.searchParams.has('heartbeat')) url.searchParams.set('heartbeat', HEARTBEAT_SECONDS);
  return { url: url.href, ca: brokerCa && readAuthority('HYDRA_BROKER_CA', brokerCa), warnings };
}
