/**
 * @autoInit
 * @type {{ name: string, sizes: number[] }}
 */
export let item = {
  name: 'name',
  sizes: [],
};
