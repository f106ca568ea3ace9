import { readFileSync } from 'node:fs';
import {
  createFileRegistry,
  type DescField,
  type DescMethod,
  type FileRegistry,
  fromBinary,
  getOption,
} from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { packageFile } from '../package-files';
import type { MethodDefinition, ServiceDefinition } from './definition';

let registry: FileRegistry | undefined;

/** The protos as a `FileDescriptorSet`. */
export function descriptorBytes(): Buffer {
  return readFileSync(packageFile('dist', 'descriptors.binpb'));
}

function described<Found>(name: string, find: (all: FileRegistry) => Found | undefined): Found {
  registry ??= createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptorBytes()));
  const found = find(registry);
  if (!found) throw new Error(`The build is stale: it does not describe ${name}.`);
  return found;
}

export function describeMethod(service: ServiceDefinition, { name }: MethodDefinition): DescMethod {
  return described(name, (all) =>
    all.getService(service.fullName)?.methods.find((method) => method.name === name),
  );
}

/** The value of an option, such as `hydra.limits.v1.limit`; its type's default if it is not set. */
export function optionOf(element: DescMethod | DescField, name: string): unknown {
  return getOption(
    element,
    described(name, (all) => all.getExtension(name)),
  );
}
