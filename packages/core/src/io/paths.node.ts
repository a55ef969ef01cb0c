import { AstroError } from '../errors.js';
import { reasonOf } from './checked.js';

/** The path of a path or `file:` URL. */
export function toPath(path: string | URL): string {
  if (typeof path === 'string' && !/^(file:|[a-z][a-z\d+.-]+:\/\/)/i.test(path)) return path;
  try {
    return process.getBuiltinModule('node:url').fileURLToPath(path);
  } catch (cause) {
    throw new AstroError('INVALID_ARGUMENT', `${path} is not a path or a file: URL`, { cause });
  }
}

/** The code of a system error, such as `ENOENT`. */
export function systemCode(cause: unknown): string | undefined {
  return (cause as NodeJS.ErrnoException | undefined)?.code;
}

/** A failure of the file system as an `AstroError`. */
export function fileError(verb: string, path: string, cause: unknown): AstroError {
  if (cause instanceof AstroError) return cause;
  if (systemCode(cause) === 'ENOENT') {
    return new AstroError('NOT_FOUND', `Cannot ${verb} ${path}: no such file or folder`, { cause });
  }
  return new AstroError('IO_ERROR', `Cannot ${verb} ${path}: ${reasonOf(cause)}`, { cause });
}
