import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, it } from 'vitest';
import { ROOT } from '../support/cli';

// The project's own configuration, less the type checker, which takes only files that exist.
const eslint = new ESLint({
  cwd: ROOT,
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId.startsWith('imports/'),
});

async function faultsOf(filePath: string, source: string) {
  const [{ messages }] = await eslint.lintText(source, { filePath });
  return messages.map(({ message }) => message);
}

it.each([
  ['app/optimise/new.ts', "import '../refine/refine';"],
  ['app/mesh/new.ts', "import type { Solid } from '../spline/solid';"],
  ['app/refine/new.ts', "export * from '../stages/events';"],
  ['app/paper/volumeMap/new.ts', "await import('../../project/project');"],
  ['app/new.ts', "import './mesh/mesh';"],
  ['app/refine/new.ts', "import '../layout/pillow/cube';"],
  ['app/refine/new.ts', "import '../spline/layout';"],
  ['app/optimise/new.ts', "import '../spline/layout';"],
  ['app/refine/new.ts', "import '../layout/polycube/candidates';"],
  ['app/layout/pillow/new.ts', "import '../polycube/candidates';"],
  ['app/layout/polycube/new.ts', "import '../pillow/cube';"],
])('%s may not say %s', async (file, source) =>
  expect(await faultsOf(file, source)).toEqual([expect.stringContaining('may not import')]),
);

it('lets a folder import from itself and from below', async () => {
  const source = "import './refine'; import '../layout/candidate'; import '../spline/solid'; import '../vector';";
  expect(await faultsOf('app/refine/new.ts', source)).toEqual([]);
});

it('asks where a new folder belongs', async () =>
  expect(await faultsOf('app/sweep/new.ts', '')).toEqual([expect.stringContaining('no place among the layers')]));

it('names the files of a cycle', async () =>
  expect(await faultsOf('main/cli/model.ts', "import './fit';")).toEqual([
    expect.stringMatching(/cycle: main\/cli\/fit.ts > .*main\/cli\/model.ts\.$/),
  ]));
