import { AstroError, onWarning } from '@astro/core';
import { type RunOptions, Session } from './session.js';

export type { RunOptions, Stream } from './session.js';

/** A kind of warning is shown this many times, so that a messy file does not bury the result. */
const WARNINGS_OF_A_KIND = 3;

/**
 * Runs the `astro` command on its arguments. It never throws: a failure is one line on standard error.
 * @returns The exit status: 0 for success, 1 if `diff` or `verify` found something, and 2 for a failure.
 */
export async function run(args: readonly string[], options: RunOptions = {}): Promise<number> {
  const [{ CommanderError }, { makeProgram }] = await Promise.all([
    import('commander'),
    import('./program.js'),
  ]);
  const session = new Session(options);
  const seen = new Map<string, number>();
  const stop = onWarning(({ code, message }) => {
    const count = (seen.get(code) ?? 0) + 1;
    seen.set(code, count);
    if (count <= WARNINGS_OF_A_KIND) session.say(`warning: ${message}`);
    if (count === WARNINGS_OF_A_KIND + 1) session.say(`warning: more of the kind ${code} are not shown`);
  });
  try {
    await makeProgram(session, options.stderr ?? process.stderr).parseAsync([...args], { from: 'user' });
    return session.status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    session.say(error instanceof AstroError ? error.message : `unexpected ${error}`);
    return 2;
  } finally {
    session.clearBar();
    stop();
  }
}
