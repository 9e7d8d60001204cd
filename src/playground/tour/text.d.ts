/** The build bundles each example as its text. */
declare module '*.ml' {
  const text: string;
  export default text;
}
