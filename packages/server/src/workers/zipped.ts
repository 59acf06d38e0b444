import { Zip, ZipDeflate } from "fflate";

export interface ZipMember {
  readonly name: string;
  readonly chunks: Iterable<string | Uint8Array>;
}

/** A zip, piece by piece, so that it is never all in memory. */
export function* zipped(files: Iterable<ZipMember>): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const { name, chunks } of files) {
    const member = new ZipDeflate(name, { level: 3 });
    zip.add(member);
    for (const chunk of chunks) {
      member.push(Buffer.from(chunk));
      yield* ready.splice(0);
    }
    member.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
