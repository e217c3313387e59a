import fs from 'node:fs';

/** A line for each library that went into a bundle. */
export function licencesOf(metafile) {
  const folders = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  return [...new Set(folders)].map((folder) => {
    const name = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    const text = fs.readFileSync(`${folder}/${name}`, 'utf8').replace(/\s+/g, ' ').trim();
    return `${folder.split('node_modules/').at(-1)}: ${text}`;
  });
}
