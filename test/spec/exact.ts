/** References that use nothing of spec/. */
const bytes = new DataView(new ArrayBuffer(8));

export function bitsOf(x) {
  bytes.setFloat64(0, x);
  return bytes.getBigUint64(0);
}

export function fromBits(bits) {
  bytes.setBigUint64(0, bits);
  return bytes.getFloat64(0);
}

/** A finite double, in units of 2^-1074. */
export function inUnits(x) {
  const bits = bitsOf(Math.abs(x));
  const [biased, fraction] = [bits >> 52n, BigInt.asUintN(52, bits)];
  const size = biased === 0n ? fraction : (fraction + (1n << 52n)) << (biased - 1n);
  return x < 0 ? -size : size;
}

function single(bits) {
  bytes.setUint32(0, bits);
  return bytes.getFloat32(0);
}

/** For each format, the encoding of +∞, and the number that an encoding up to that stands for. */
export const ENCODINGS = {
  binary16: {
    infinity: 0x7c00n,
    decode: (bits) => (bits === 0x7c00n ? Infinity : single(Number(bits) << 13) * 2 ** 112),
  },
  bfloat16: { infinity: 0x7f80n, decode: (bits) => single(Number(bits) << 16) },
  binary32: { infinity: 0x7f800000n, decode: (bits) => single(Number(bits)) },
  binary64: { infinity: 0x7ffn << 52n, decode: fromBits },
};

/** Encodings of finite numbers: those at the ends of the range and around powers of two, then random ones. */
export function encodingsOf({ name, precision }, { unit, integer }, count) {
  const { infinity } = ENCODINGS[name];
  const width = 1n << BigInt(precision - 1);
  const binade = () => BigInt(integer(1, Number(infinity / width) - 1)) * width;
  const drawn = Array.from({ length: count }, (_, i) => {
    const offset = BigInt(Math.floor(unit() * Number(width)));
    return [offset, binade(), binade() - 1n][i % 8] ?? binade() + offset;
  });
  return [0n, 1n, 2n, width - 1n, width, width + 1n, infinity - 2n, infinity - 1n, ...drawn];
}
