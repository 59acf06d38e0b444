import { createHmac, randomBytes } from "node:crypto";

export function drawSeed(): string {
  return BigInt(`0x${randomBytes(16).toString("hex")}`).toString();
}

/** 32 bytes that depend on the run's seed and the label, and tell nothing of the seed or of other labels' bytes. */
export function derive(seed: string, label: string): Buffer {
  return createHmac("sha256", seed).update(label).digest();
}

const FEISTEL_ROUNDS = 4;

/** Where a keyed shuffle of 0 to `size` − 1 sends `index`, without listing the others. */
export function permute(seed: string, label: string, index: number, size: number): number {
  const side = Math.ceil(Math.sqrt(size));
  let position = index;
  do {
    // A Feistel network shuffles the square around `size`; positions past the end go through it again.
    let [left, right] = [Math.floor(position / side), position % side];
    for (let round = 0; round < FEISTEL_ROUNDS; round++) {
      [left, right] = [right, (left + derive(seed, `${label}/${round}/${right}`).readUIntBE(0, 6)) % side];
    }
    position = left * side + right;
  } while (position >= size);
  return position;
}
