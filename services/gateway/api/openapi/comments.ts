import type {
  DescEnum,
  DescEnumValue,
  DescField,
  DescFile,
  DescMessage,
  DescMethod,
  DescService,
} from '@bufbuild/protobuf';

type Commented = DescService | DescMethod | DescMessage | DescField | DescEnum | DescEnumValue;

const byFile = new WeakMap<DescFile, Map<string, string>>();

/** Where something is in its file, as the field numbers and places of `descriptor.proto`. */
function placeOf(element: Commented): [DescFile, string] {
  const within = (parent: Commented, field: number, at: number): [DescFile, string] => {
    const [file, place] = placeOf(parent);
    return [file, `${place},${field},${at}`];
  };
  switch (element.kind) {
    case 'service':
      return [element.file, `6,${element.file.proto.service.indexOf(element.proto)}`];
    case 'rpc':
      return within(element.parent, 2, element.parent.proto.method.indexOf(element.proto));
    case 'field':
      return within(element.parent, 2, element.parent.proto.field.indexOf(element.proto));
    case 'enum_value':
      return within(element.parent, 2, element.parent.proto.value.indexOf(element.proto));
    case 'message':
      return element.parent
        ? within(element.parent, 3, element.parent.proto.nestedType.indexOf(element.proto))
        : [element.file, `4,${element.file.proto.messageType.indexOf(element.proto)}`];
    case 'enum':
      return element.parent
        ? within(element.parent, 4, element.parent.proto.enumType.indexOf(element.proto))
        : [element.file, `5,${element.file.proto.enumType.indexOf(element.proto)}`];
  }
}

/** The comment above something in its proto, with a line for each paragraph. */
export function commentOf(element: Commented): string {
  const [file, place] = placeOf(element);
  let comments = byFile.get(file);
  if (!comments) {
    const locations = file.proto.sourceCodeInfo?.location ?? [];
    comments = new Map(
      locations.map(({ path, leadingComments }) => [path.join(), leadingComments]),
    );
    byFile.set(file, comments);
  }
  const paragraphs = (comments.get(place) ?? '').split(/\n\s*\n/);
  return paragraphs.map((text) => text.replace(/\s+/g, ' ').trim()).join('\n\n');
}
