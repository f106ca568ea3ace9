import {
  type GetPublicationResponse,
  PublicationServiceDefinition,
} from '@proto/lexicon/v1/publication';
import { api } from './api';
import { type Live, live } from './live';

/** Which wordnet is published, if any. Call it in an injection context. */
export function livePublication(): Live<GetPublicationResponse> {
  return live(
    () => ({ omitReleases: true }),
    (request, signal) => api(PublicationServiceDefinition).getPublication(request, { signal }),
  );
}
