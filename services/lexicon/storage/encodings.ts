import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';

interface Encoder<Message> {
  encode(message: Message, writer: BinaryWriter): BinaryWriter;
}

/** Encodes messages into one buffer, since a buffer for each costs more than the encoding. */
export class Encodings<Message> {
  private readonly writer = new BinaryWriter();
  private count = 0;

  constructor(private readonly type: Encoder<Message>) {}

  add(message: Message): void {
    this.type.encode(message, this.writer.fork()).join();
    this.count++;
  }

  /** Those of the messages added since the last call, and then of these. */
  take(messages: readonly Message[] = []): Uint8Array[] {
    for (const message of messages) this.add(message);
    const reader = new BinaryReader(this.writer.finish());
    const encoded = Array.from({ length: this.count }, () => reader.bytes());
    this.count = 0;
    return encoded;
  }
}
