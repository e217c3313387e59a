// A file that is only in memory cannot be reached through a link on disk, so the compilers are told of the links.
import { dirname } from 'node:path/posix';
import { foldersUpFrom } from '../../core/paths.js';
import { parseManifest } from '../../core/workspace/manifest.js';
import type { DiskWorkspace, Texts } from '../files/disk-workspace.js';
import { readBytes, readText, realPath } from '../files/disk.js';

/** From a link in `node_modules` to the folder of a package. */
export type PackageLinks = ReadonlyMap<string, string>;

/** Those to the packages in which a file appears or goes. */
export function packageLinksFor(texts: Texts, workspace: DiskWorkspace): PackageLinks {
  const changed = [...texts].filter(([path, text]) => text === undefined || !readBytes(path));
  if (changed.length === 0) return new Map();
  const homes = workspace.otherFiles().flatMap((path) => (path.endsWith('/package.json') ? dirname(path) : []));
  const holders = new Set([...homes, ...foldersUpFrom(workspace.cwd)]);
  const links = homes
    .filter((home) => changed.some(([path]) => path.startsWith(`${home}/`)))
    .flatMap((home) => {
      const { name } = parseManifest(readText(`${home}/package.json`));
      const places = typeof name === 'string' ? [...holders].map((folder) => `${folder}/node_modules/${name}`) : [];
      return places.filter((place) => realPath(place) === home).map((place) => [place, home] as const);
    });
  return new Map(links);
}

export function throughLinks(path: string, links: PackageLinks): string {
  const [link, home] = [...links].find(([each]) => path.startsWith(`${each}/`)) ?? [];
  return link === undefined ? path : home + path.slice(link.length);
}
