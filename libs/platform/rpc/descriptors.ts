import { readFileSync } from 'node:fs';
import {
  createFileRegistry,
  type DescField,
  type DescMethod,
  type FileRegistry,
  fromBinary,
  getOption,
} from '@bufbuild/protobuf';
import { FileDescriptorSetSchema, MethodOptions_IdempotencyLevel } from '@bufbuild/protobuf/wkt';
import { packageFile } from '../package-files';
import type { MethodDefinition, ServiceDefinition } from './definition';

let registry: FileRegistry | undefined;
let commented: FileRegistry | undefined;

function read(file: string): FileRegistry {
  const bytes = readFileSync(packageFile('dist', file));
  return createFileRegistry(fromBinary(FileDescriptorSetSchema, bytes));
}

/** The protos with their comments, which would slow every start, so they are read only when asked for. */
export function commentedProtos(): FileRegistry {
  return (commented ??= read('commented.binpb'));
}

function described<Found>(name: string, find: (all: FileRegistry) => Found | undefined): Found {
  registry ??= read('descriptors.binpb');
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

export function changesNothing({ idempotency }: DescMethod): boolean {
  return idempotency === MethodOptions_IdempotencyLevel.NO_SIDE_EFFECTS;
}
