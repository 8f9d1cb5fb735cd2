/** The processor's rounding direction and flush-to-zero flags, through C's <fenv.h>. */
import { InputError } from '../../spec/errors.js';
import type { Rounding } from '../../spec/rounding.js';
import type { Koffi } from './koffi.js';

const C_MATH: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'libSystem.B.dylib',
  win32: 'ucrtbase.dll',
};

/** FE_DOWNWARD, FE_UPWARD and FE_TOWARDZERO differ by system, so each candidate is tried and its effect observed. */
const DIRECTION_CODES = [0x400, 0x800, 0xc00, 0x400000, 0x800000, 0xc00000, 0x100, 0x200, 0x300, 1, 2, 3];

/** Read from an array, so that no sum below is folded into a constant. */
const PROBE = Float64Array.of(1, 0.75 * Number.EPSILON);

function observedRounding(): Rounding {
  const outwardAbove = PROBE[0]! + PROBE[1]! > 1;
  const outwardBelow = -PROBE[0]! - PROBE[1]! < -1;
  if (outwardAbove) return outwardBelow ? 'nearest-even' : 'up';
  return outwardBelow ? 'down' : 'toward-zero';
}

/** Larger than fenv_t anywhere. */
const ENVIRONMENT_BYTES = 256;

export class FloatEnvironment {
  private readonly get: (environment: Buffer) => number;
  private readonly set: (environment: Buffer) => number;
  private readonly setDirection: (code: number) => number;
  private readonly own: Buffer;

  /** Takes the present environment as the one that the oracle needs. */
  constructor(koffi: Koffi) {
    const library = koffi.load(C_MATH[process.platform] ?? 'libm.so.6');
    this.get = library.func('int fegetenv(void *)');
    this.set = library.func('int fesetenv(void *)');
    this.setDirection = library.func('int fesetround(int)');
    this.own = this.present();
  }

  private present(): Buffer {
    const environment = Buffer.alloc(ENVIRONMENT_BYTES);
    this.get(environment);
    return environment;
  }

  /** Runs an action in another environment, and comes back. */
  within<Value>(environment: Buffer, action: () => Value): Value {
    this.set(environment);
    try {
      return action();
    } finally {
      this.set(this.own);
    }
  }

  /** The environment that an action leaves behind. Loading a library built with -ffast-math flushes subnormals. */
  after(action: () => void): Buffer {
    return this.within(this.own, () => (action(), this.present()));
  }

  /** An environment with another rounding direction. No processor rounds ties away, so that is left at nearest. */
  rounding(base: Buffer, rounding: Rounding): Buffer {
    if (rounding === 'nearest-even' || rounding === 'nearest-away') return base;
    return this.within(base, () => {
      if (DIRECTION_CODES.some((code) => this.setDirection(code) === 0 && observedRounding() === rounding)) {
        return this.present();
      }
      throw new InputError(`cannot set this processor to round ${rounding}`);
    });
  }
}
