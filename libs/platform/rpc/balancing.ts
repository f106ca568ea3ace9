// Calls go to a name's addresses in turn. gRPC's own round robin looks the name up again only when a
// connection breaks, so a replica that is added beside healthy ones would never get a call.
import { type ChannelOptions, experimental } from '@grpc/grpc-js';

const POLICY = 'hydra_round_robin';

class Config implements experimental.TypedLoadBalancingConfig {
  constructor(readonly lookUpEveryMs: number) {}

  static createFromJson({ lookUpEveryMs }: { lookUpEveryMs: number }): Config {
    return new Config(lookUpEveryMs);
  }

  getLoadBalancerName(): string {
    return POLICY;
  }

  toJsonObject(): object {
    return { [POLICY]: { lookUpEveryMs: this.lookUpEveryMs } };
  }
}

class RefreshedRoundRobin extends experimental.ChildLoadBalancerHandler {
  private timer?: NodeJS.Timeout;

  constructor(private readonly channel: experimental.ChannelControlHelper) {
    super(channel);
  }

  override updateAddressList(
    endpoints: experimental.StatusOr<experimental.Endpoint[]>,
    config: Config,
    options: ChannelOptions,
    note: string,
  ): boolean {
    this.timer ??= setInterval(
      () => this.channel.requestReresolution(),
      config.lookUpEveryMs,
    ).unref();
    const roundRobin = experimental.parseLoadBalancingConfig({ round_robin: {} });
    return super.updateAddressList(endpoints, roundRobin, options, note);
  }

  override destroy(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    super.destroy();
  }

  override getTypeName(): string {
    return POLICY;
  }
}

experimental.registerLoadBalancerType(POLICY, RefreshedRoundRobin, Config);

export function balancingOptions(lookUpEveryMs: number): ChannelOptions {
  return {
    'grpc.service_config': JSON.stringify({
      loadBalancingConfig: [new Config(lookUpEveryMs).toJsonObject()],
    }),
    // Otherwise each look-up would also ask for a TXT record, which could replace the line above.
    'grpc.service_config_disable_resolution': 1,
    'grpc.dns_min_time_between_resolutions_ms': Math.min(2_000, lookUpEveryMs),
  };
}
