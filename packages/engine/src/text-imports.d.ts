/** A script or style sheet, bundled into a string by scripts/text-imports.mjs. */
declare module "*?text" {
  const text: string;
  export default text;
}
