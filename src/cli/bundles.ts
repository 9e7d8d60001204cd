/** Finds the files that the build puts in dist/. It works only from within a bundle there. */

export function builtFile(name: string): string {
  return `${__dirname}/${name}`;
}

export function loadBundle<Exports>(name: string): Exports {
  return require(builtFile(`${name}.cjs`));
}
