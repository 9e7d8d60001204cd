/** Finds and loads the files that the build puts in dist/. */

/** Works only from within a bundle. */
export function builtFile(name: string): string {
  return `${__dirname}/${name}`;
}

export function loadBundle<Exports>(name: string): Exports {
  return require(builtFile(`${name}.cjs`));
}
