import { bind, type Binding } from '@libs/platform/rpc/server';
import { AuthorshipServiceDefinition } from '@proto/lexicon/v1/authorship';
import type { Dependencies } from '../dependencies';
import { listTraces } from './traces';

export function authorshipBinding({ database }: Dependencies): Binding {
  return bind(AuthorshipServiceDefinition, {
    listTraces: ({ after }) => listTraces(database.read, after),
  });
}
