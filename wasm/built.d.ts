// What the bundler supplies from the build folder; see tools/bundle.mjs.

declare module 'built:*.js' {
  const factory: (settings: object) => Promise<never>;
  export default factory;
}

/** A file's bytes, as `unpack` takes them. */
declare module 'packed:*' {
  const embedded: string;
  export default embedded;
}

declare module 'text:*' {
  const text: string;
  export default text;
}

/** A script with all that it imports, as one function that refers to nothing outside itself. */
declare module 'enclosed:*' {
  const run: (scope: object) => void;
  export default run;
}
