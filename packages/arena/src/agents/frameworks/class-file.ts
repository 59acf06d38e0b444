const MAGIC = 0xcafebabe;
const TAG = { text: 1, long: 5, double: 6 };
/** The bytes that follow each tag of the constant pool, but for text (The Java Virtual Machine Specification, 4.4). */
const CONSTANT_BYTES = new Map([
  ...[7, 8, 16, 19, 20].map((tag) => [tag, 2] as const),
  [15, 3],
  ...[3, 4, 9, 10, 11, 12, 17, 18].map((tag) => [tag, 4] as const),
  ...[TAG.long, TAG.double].map((tag) => [tag, 8] as const),
]);
const BINARY_NAME = /^[^./\\\0:]+(?:\/[^./\\\0:]+)*$/;

/** The dotted names of the class in a .class file and of its superclass. Null for any other content. */
export function readClassFile(bytes: Buffer): { name: string; superclass: string } | null {
  try {
    if (bytes.readUInt32BE(0) !== MAGIC) return null;
    const offsets: number[] = [];
    let at = 10;
    for (let index = 1; index < bytes.readUInt16BE(8); index++) {
      const tag = bytes.readUInt8(at++);
      offsets[index] = at;
      at += tag === TAG.text ? 2 + bytes.readUInt16BE(at) : CONSTANT_BYTES.get(tag)!;
      // A long or a double takes two places in the pool.
      if (tag === TAG.long || tag === TAG.double) index++;
    }
    const offsetOfConstantAt = (place: number): number => offsets[bytes.readUInt16BE(place)] ?? -1;
    const [name, superclass] = [at + 2, at + 4].map((place) => {
      const text = offsetOfConstantAt(offsetOfConstantAt(place));
      return bytes.toString("utf8", text + 2, text + 2 + bytes.readUInt16BE(text));
    }) as [string, string];
    if (!BINARY_NAME.test(name)) return null;
    return { name: name.replaceAll("/", "."), superclass: superclass.replaceAll("/", ".") };
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
