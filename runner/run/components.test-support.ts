import path from 'node:path';
import { expect, test } from '@jest/globals';
import { project, type Files } from '../project.test-support.js';

/** A project with the frameworks' parsers, or without. */
export function withComponents(files: Files, hasParsers = true) {
  const app = project({ 'package.json': { private: true, type: 'module' }, 'node_modules/.keep': '', ...files });
  for (const name of hasParsers ? ['@vue', 'svelte', '@astrojs', 'jscodeshift'] : [])
    app.link(`node_modules/${name}`, path.resolve('node_modules', name));
  return app;
}

/** The file's extension, its text, what becomes of that, and the codes of its findings. */
export type Case = [extension: string, before: string, after?: string | undefined, ...codes: string[]];

/** One run over all the cases, each in a file of its own. */
export function testCases(args: string[], cases: Case[], others: Files = {}, hasParsers = true) {
  const all = cases.map(([extension, before, after = before, ...codes], index) => ({
    name: `C${index}.${extension}`,
    before,
    after,
    codes,
  }));
  const app = withComponents(
    { ...others, ...Object.fromEntries(all.map(({ name, before }) => [name, before])) },
    hasParsers,
  );
  const { findings, errors } = app.json(...args, '--no-verify');
  test.each(all)('$name: $before', ({ name, after, codes }) => {
    const found = findings.filter((each) => each.path === name).map(({ code }) => code);
    expect({ errors, text: app.read(name), found }).toEqual({ errors: [], text: after, found: codes });
  });
}

export const vue = (script: string, template = '') =>
  `<script setup lang="ts">\n${script}\n</script>\n\n<template>${template}</template>\n`;
export const svelte = (script: string, markup = '') => `<script lang="ts">\n  ${script}\n</script>\n\n${markup}\n`;
export const astro = (script: string, markup = '') => `---\n${script}\n---\n\n${markup}\n`;

/** Each text with `from` and `to` replaced in it. */
export const changing = (from: string | RegExp, to: string, ...cases: [string, string][]): Case[] =>
  cases.map(([extension, text]) => [extension, text, text.replaceAll(from, to)]);
