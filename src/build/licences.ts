/** The licences of the packages that the bundles hold. */
import { readdirSync, readFileSync } from 'node:fs';

interface Lock {
  readonly packages: Readonly<Record<string, { dev?: boolean }>>;
}

/** The folders of the packages that some files belong to. */
export function packagesOf(paths: readonly string[]): string[] {
  return [...new Set(paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []))].sort();
}

export function runtimeDependencies(): string[] {
  const { packages }: Lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  return Object.keys(packages).filter((folder) => folder !== '' && !packages[folder].dev);
}

export function licences(folders: readonly string[]): string {
  const notices = folders.map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
    return [`==== ${name} ${version} (${license}) ====`, ...texts].join('\n\n');
  });
  const heading = "The files in this folder hold code from camlet's dependencies, whose licences follow.";
  return `${[heading, ...new Set(notices)].join('\n\n')}\n`;
}
