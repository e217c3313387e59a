import aliased from '~/aliased';
import * as iterated from './iterated';
Object.keys(iterated);
register(() => import('./escapes'));
import.meta.glob('./plugins/*.ts');
const { default: words } = await import(`./locales/${language}.ts`);
jest.mock('./mocked', factory);
jest.mock('./twice', () => ({ __esModule: true, default: 1, twice: 2 }));
start({ setupFile: './setup.ts' });
