import { outsideCases, tools } from './tools.js';

export default function announceTools() {
  const missing = Object.keys(tools).filter((name) => !tools[name]);
  if (missing.length > 0 && process.env.HALFULP_REQUIRE_TOOLS)
    throw new Error(`missing: ${missing.join(', ')}`);
  if (missing.length > 0) console.log(`Leaving out the suites that need: ${missing.join(', ')}`);
  if (!outsideCases) console.log('Leaving out the published hard cases: HALFULP_CASES is not set');
}
