// The store says which model its replicas use. The model's files are no part of it.
import type { Db, Store, Tables } from './tables';

export type StoredModel = Omit<Tables['encoder_model'], 'id'>;

export function readModel(db: Db): Promise<StoredModel | undefined> {
  return db
    .selectFrom('encoder_model')
    .select(['source', 'revision', 'digest', 'installation'])
    .executeTakeFirst();
}

export function writeModel(store: Store, model: StoredModel | undefined): Promise<void> {
  return store.write(async (tx) => {
    await tx.deleteFrom('encoder_model').execute();
    if (model)
      await tx
        .insertInto('encoder_model')
        .values({ id: 1, ...model })
        .execute();
  });
}
