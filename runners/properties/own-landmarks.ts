/** Finds the zeros, poles and thresholds of a function of one argument from its reference alone. */
import { fromOrdinal } from '../../spec/grid.js';
import type { Space } from '../../worst-cases/hunt/space.js';
import { Line } from '../../worst-cases/hunt/space.js';

const PROBES = 8192;
const MAX_LANDMARKS = 48;

/** The inputs at which the rounded result changes its sign, or between zero, subnormal, normal, infinite and NaN. */
export function ownLandmarks({ format, range }: Space, want: (x: number) => number): number[] {
  const classAt = (ordinal: bigint): number => {
    const result = want(fromOrdinal(format, ordinal));
    const size = Math.abs(result);
    return Math.sign(result) * (size === Infinity ? 3 : size >= format.minNormal ? 2 : 1);
  };
  const line = new Line('real', format, range[0]!);
  const probes = [
    ...line.cut(PROBES).map(({ from }) => line.ordinal(from)),
    ...(line.size > 0n ? [line.last] : []),
  ];
  const classes = probes.map(classAt);
  const changes = probes
    .slice(1)
    .flatMap((high, i) => (Object.is(classes[i], classes[i + 1]) ? [] : [{ low: probes[i]!, high }]));
  // A function that oscillates changes nearly everywhere far out, so the changes nearest to 0 go first.
  const size = ({ low }: { low: bigint }): number => Math.abs(fromOrdinal(format, low));
  return changes
    .sort((a, b) => size(a) - size(b))
    .slice(0, MAX_LANDMARKS)
    .map(({ low, high }) => {
      const atLow = classAt(low);
      while (high - low > 1n) {
        const middle = (low + high) >> 1n;
        if (Object.is(classAt(middle), atLow)) low = middle;
        else high = middle;
      }
      return fromOrdinal(format, low);
    });
}
