import type { MethodDefinition, Server, UntypedHandleCall } from '@grpc/grpc-js';
import { loadFileDescriptorSetFromBuffer } from '@grpc/proto-loader';
import { ReflectionService } from '@grpc/reflection';
import type { ServiceDefinition } from './definition';
import { descriptorBytes } from './descriptors';

const PATHS = ['v1', 'v1alpha'].map(
  (version) => `/grpc.reflection.${version}.ServerReflection/ServerReflectionInfo`,
);

type Methods = Record<string, MethodDefinition<unknown, unknown> & { handle: UntypedHandleCall }>;

function reflectionMethods(services: readonly ServiceDefinition[]): Methods {
  const methods: Methods = {};
  new ReflectionService(loadFileDescriptorSetFromBuffer(descriptorBytes()), {
    services: services.map(({ fullName }) => fullName),
  }).addToServer({
    addService(service, handlers) {
      for (const [name, method] of Object.entries(service)) {
        methods[method.path] = { ...method, handle: handlers[name] };
      }
    },
  });
  return methods;
}

/** Indexing the protos takes longer than the rest of a start, so it waits for the first call. */
export function addReflection(server: Server, services: readonly ServiceDefinition[]): void {
  let methods: Methods | undefined;
  for (const path of PATHS) {
    const method = (): Methods[string] => (methods ??= reflectionMethods(services))[path];
    server.register(
      path,
      (call: unknown) => (method().handle as (call: unknown) => void)(call),
      (response) => method().responseSerialize(response),
      (bytes) => method().requestDeserialize(bytes),
      'bidi',
    );
  }
}
