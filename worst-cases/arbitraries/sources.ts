/** Ways to draw one input of a space at a time. */
import { nearestIn } from '../../spec/grid.js';
import { Axis } from '../hunt/axis.js';
import type { Region } from '../hunt/chunk.js';
import { inputsOf } from '../hunt/chunk.js';
import type { Random } from '../hunt/random.js';
import { nudged } from '../hunt/shapes.js';
import type { Point, Space } from '../hunt/space.js';
import { contains, linesOf } from '../hunt/space.js';
import type { Layer } from '../hunt/survey.js';

export type Draw = (random: Random) => Point;

export interface Source {
  readonly draw: Draw;
  /** Inputs that may fail while their neighbours do not. Shrinking tries each that has fewer bits. */
  readonly isolated: readonly Point[];
}

export function pointsIn(inputs: Float64Array, arity: number): Point[] {
  return Array.from({ length: inputs.length / arity }, (_, i) => [
    ...inputs.subarray(i * arity, (i + 1) * arity),
  ]);
}

function drawFrom(space: Space, region: Region, random: Random): Point {
  const seed = [random.below(Number.MAX_SAFE_INTEGER)];
  return [...inputsOf(space, { kind: 'orders', orders: [{ id: 0, region, count: 1 }], seed })];
}

export function mixture(parts: readonly (readonly [share: number, draw: Draw])[]): Draw {
  const total = parts.reduce((sum, [share]) => sum + share, 0);
  return (random) => {
    let left = random.unit() * total;
    return (parts.find(([share]) => (left -= share) < 0) ?? parts[0]!)[1](random);
  };
}

export function fromLayers(space: Space, layers: readonly Layer[]): Draw {
  return mixture(
    layers.map(({ share, regions }) => [share, (random) => drawFrom(space, random.pick(regions), random)]),
  );
}

/** For each argument a binade, each as likely as any other however little of it is in the range, then a number in it. */
export function byBinade(space: Space): Draw {
  const binades = linesOf(space, space.range).map((line, i) =>
    line.size > 0n ? line.binades() : [space.range[i]!],
  );
  const { entry, format } = space;
  return (random) =>
    binades.map((parts, i) => new Axis(entry.kinds[i]!, format, random.pick(parts)).draw(random));
}

export function oneOf(points: readonly Point[]): Draw {
  return (random) => random.pick(points);
}

/** The points themselves, their closest neighbours, and inputs at every scale of distance up to a quarter of them. */
export function nextTo(space: Space, points: readonly Point[]): Draw {
  const { entry, format } = space;
  const moved =
    (maxBits: number): Draw =>
    (random) => {
      const centre = random.pick(points);
      const near = centre.map((x, i) =>
        entry.kinds[i] === 'real' ? nearestIn(format, nudged(random, format, x, maxBits)) : x,
      );
      return contains(space, near) ? near : centre;
    };
  return mixture([
    [1, oneOf(points)],
    [2, moved(2)],
    [5, moved(format.precision - 3)],
  ]);
}
