declare module 'gmp-wasm/dist/index.umd.min.js' {
  import gmp from 'gmp-wasm';
  export default gmp;
}
