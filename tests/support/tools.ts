import { spawnSync } from 'node:child_process';

/** Whether a command of another project's tool succeeds. Tests skip without it, except in CI, which installs them all. */
export function hasTool(command: string, ...args: string[]) {
  const works = spawnSync(command, args, { stdio: 'ignore' }).status === 0;
  if (!works && process.env.PILLOWFIT_REQUIRE_TOOLS)
    throw new Error(`"${[command, ...args].join(' ')}" failed, and no test may be skipped here.`);
  return works;
}
