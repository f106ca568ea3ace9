// JSON may have a name where a request has an id. A request that allows this has a map `names`, from
// negative ids to names, so each such name is moved there and an id takes its place.
import { type JsonObject, type JsonValue, ScalarType } from '@bufbuild/protobuf';
import type { MessageBounds } from '@libs/platform/rpc/request-bounds';

/** Far from the negative ids that people give to new objects. */
const FIRST_ID = -2_000_000_000;

export function isObject(json: unknown): json is JsonObject {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

/** Changes the request in place. What has the wrong name or type is left for its reader to refuse. */
export function moveNames(root: MessageBounds, request: unknown): void {
  if (root.byName.get('names')?.field.fieldKind !== 'map' || !isObject(request)) return;
  const names = request['names'] ?? {};
  if (!isObject(names)) return;
  const ids = new Map<string, number>();
  let next = FIRST_ID;

  const idFor = (value: JsonValue): JsonValue => {
    if (typeof value !== 'string' || value.trim() === '' || !Number.isNaN(Number(value)))
      return value;
    while (!ids.has(value)) {
      if (!(--next in names)) ids.set(value, next);
    }
    return ids.get(value) ?? value;
  };
  function walk({ byName }: MessageBounds, json: JsonValue): void {
    if (!isObject(json)) return;
    for (const [name, value] of Object.entries(json)) {
      const { field, message } = byName.get(name) ?? {};
      if (message) for (const item of Array.isArray(value) ? value : [value]) walk(message, item);
      else if (field?.scalar === ScalarType.INT32 && field.fieldKind !== 'map') {
        json[name] = Array.isArray(value) ? value.map(idFor) : idFor(value);
      }
    }
  }
  walk(root, request);
  for (const [name, id] of ids) names[id] = name;
  if (ids.size > 0) request['names'] = names;
}
