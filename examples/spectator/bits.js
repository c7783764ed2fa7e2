// The bit-level codes of a round. Numbers may exceed 32 bits, so values are built by multiplying and never by shifting.

const signed = (n) => (n % 2 ? -(n + 1) / 2 : n / 2);

/** How many bits a whole number needs: none for 0. */
export const bitLength = (n) => (n === 0 ? 0 : n.toString(2).length);

/** Reads bytes as a stream of bits, most significant first. */
export class Bits {
  #bytes;
  #at = 0;

  constructor(bytes) {
    this.#bytes = bytes;
  }

  flag() {
    const byte = this.#bytes[this.#at >> 3];
    if (byte === undefined) throw new Error("a round ends too soon");
    const bit = (byte >> (7 - (this.#at & 7))) & 1;
    this.#at++;
    return bit;
  }

  /** Appends count bits to the number n. */
  take(count, n = 0) {
    for (let i = 0; i < count; i++) n = n * 2 + this.flag();
    return n;
  }

  twosComplement(count) {
    return count > 0 ? this.take(count - 1, 0 - this.flag()) : 0;
  }

  /** Reads an unsigned Exp-Golomb code of order k. */
  u(k) {
    let zeros = 0;
    while (!this.flag()) zeros++;
    return this.take(zeros + k, 1) - 2 ** k;
  }

  /** Reads a signed Exp-Golomb code of order k, in zigzag order. */
  s(k) {
    return signed(this.u(k));
  }

  /** Reads a signed number of any size: first its length in bits, and then those bits. */
  wide() {
    const n = this.u(2);
    return n === 0 ? 0 : signed(this.take(n - 1, 1));
  }

  /** Checks that only padding is left. */
  end() {
    const left = this.#bytes.length * 8 - this.#at;
    if (left > 7 || this.take(left) !== 0) throw new Error("a round goes on past its end");
  }
}
