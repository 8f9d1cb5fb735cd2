import type { Random as Generator32 } from 'fast-check';
import { Arbitrary, Stream, Value } from 'fast-check';
import { Random } from '../hunt/random.js';
import type { Point, Space } from '../hunt/space.js';
import { contains } from '../hunt/space.js';
import { bitsIn, simplerPoints } from './shrink.js';
import type { Source } from './sources.js';

/** The context of a value that shrinking gave: the isolated inputs with fewer bits have all been tried. */
const SHRUNK = 'shrunk';
const MAX_WORD = 0x7fffffff;

/** Inputs from a source, which shrink within the space. */
export class InputArbitrary extends Arbitrary<number[]> {
  constructor(
    private readonly space: Space,
    private readonly source: Source,
  ) {
    super();
  }

  generate(generator: Generator32): Value<number[]> {
    const random = new Random([generator.nextInt(0, MAX_WORD), generator.nextInt(0, MAX_WORD)]);
    return new Value([...this.source.draw(random)], undefined);
  }

  canShrinkWithoutContext(value: unknown): value is number[] {
    if (!Array.isArray(value) || value.length !== this.space.range.length) return false;
    return value.every((x) => typeof x === 'number') && contains(this.space, value);
  }

  shrink(value: number[], context: unknown): Stream<Value<number[]>> {
    const simpler = new Stream<Point>(simplerPoints(this.space, value));
    const bits = bitsIn(value);
    const isolated = (context === SHRUNK ? [] : this.source.isolated)
      .map((point) => ({ point, bits: bitsIn(point) }))
      .filter((other) => other.bits < bits)
      .sort((a, b) => a.bits - b.bits)
      .map(({ point }) => point);
    return new Stream(isolated.values()).join(simpler).map((point) => new Value([...point], SHRUNK));
  }
}
