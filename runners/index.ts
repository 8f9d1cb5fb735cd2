/** `halfulp`: what the command line does. */
export { InputError } from '../spec/errors.js';
export type { Certificate } from './certificate/schema.js';
export { certify } from './certify.js';
export type { CertifyOptions, Progress } from './options/types.js';
export type { Verification, VerifyOptions } from './verify.js';
export { verify } from './verify.js';
