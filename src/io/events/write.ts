/** The rows of an event log, written straight into bytes. Making a string of a time would take ten times as long as its event. */
const BUFFER = 2 ** 18;
/** Only a text looks for room. This is more than the numbers and commas between two texts can take. */
const SLACK = 128;
const POWERS = Array.from({ length: 10 }, (_, i) => 10 ** i);
/** The digits of each number below 10⁴, as one little-endian word. */
const QUADS = Uint32Array.from({ length: 1e4 }, (_, n) =>
  [1000, 100, 10, 1].reduce((word, unit, i) => word | ((48 + (((n / unit) | 0) % 10)) << (8 * i)), 0),
);

let encoder: InstanceType<typeof TextEncoder> | undefined;

export const encoded = (text: string): Uint8Array => (encoder ??= new TextEncoder()).encode(text);

export class RowWriter {
  private readonly bytes = new Uint8Array(BUFFER + SLACK);
  private readonly view = new DataView(this.bytes.buffer);
  private at = 0;

  /** `sink` may not keep the bytes. */
  constructor(private readonly sink: (bytes: Uint8Array) => void) {}

  flush(): void {
    this.sink(this.bytes.subarray(0, this.at));
    this.at = 0;
  }

  text(text: Uint8Array): void {
    const { bytes } = this;
    const { length } = text;
    if (this.at + length > BUFFER) this.flush();
    if (length > BUFFER) return this.sink(text);
    for (let i = 0, { at } = this; i < length; i++) bytes[at + i] = text[i];
    this.at += length;
  }

  comma(): void {
    this.bytes[this.at++] = 44;
  }

  /** Below 2³¹. */
  whole(value: number): void {
    let length = 1;
    while (value >= POWERS[length]) length++;
    this.digits(value, length);
  }

  /** With 17 digits, which read back as the very same double. */
  time(time: number): void {
    const whole = time | 0;
    if (!(time >= 1 && time < 1e8)) return this.text(encoded(String(time)));
    const start = this.at;
    this.whole(whole);
    if (time === whole) return;
    const places = 9 - (this.at - start);
    // Each half of the fraction has 26 bits at most, so its product with 10⁸ is exact.
    const high = Math.floor((time - whole) * 2 ** 26) / 2 ** 26;
    const low = time - whole - high;
    const first = Math.floor(high * 1e8 + low * 1e8);
    const last = Math.floor((high * 1e8 - first + low * 1e8) * POWERS[places] + 0.5);
    if (last < 0 || last >= POWERS[places]) {
      this.at = start;
      return this.text(encoded(String(time)));
    }
    this.bytes[this.at++] = 46;
    this.digits(first | 0, 8);
    this.digits(last | 0, places);
    while (this.bytes[this.at - 1] === 48) this.at--;
  }

  private digits(value: number, length: number): void {
    if (length > 4) {
      const upper = (value / 1e4) | 0;
      this.digits(upper, length - 4);
      value -= 1e4 * upper;
      length = 4;
    }
    this.view.setUint32(this.at, QUADS[value] >>> (32 - 8 * length), true);
    this.at += length;
  }
}
