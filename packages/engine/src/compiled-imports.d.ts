// See scripts/compiled-imports.mjs.

declare module "*?text" {
  const text: string;
  export default text;
}

declare module "*?validator" {
  const validate: import("ajv").ValidateFunction;
  export default validate;
}
