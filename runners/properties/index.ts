/** `halfulp/properties`: arbitraries, laws, identities, and checks against a reference of one's own. */
export { InputError } from '../../spec/errors.js';
export type { FloatsOptions, InputsOptions } from './arbitraries.js';
export { floats, inputsFor, inputsFromCorpus } from './arbitraries.js';
export type { ReferenceOptions, ReferenceReport } from './check-against.js';
export { checkAgainst } from './check-against.js';
export type { IdentitiesReport, IdentityOptions } from './check-identities.js';
export { checkIdentities } from './check-identities.js';
export type { LawOptions, LawsReport } from './check-laws.js';
export { checkLaws } from './check-laws.js';
export type { Declaration } from './declaration.js';
export type { RangeOptions } from './options.js';
