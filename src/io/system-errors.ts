import { fail } from '../model/errors.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder; check the path',
  ENOTDIR: 'part of the path is not a folder; check the path',
  EISDIR: 'it is a folder; name a file',
  EACCES: 'permission denied; choose another path',
  EPERM: 'permission denied; choose another path',
  EROFS: 'the file system is read-only; choose another path',
  ENOSPC: 'the disk is full; free some space',
  EDQUOT: 'the disk quota is used up; free some space',
  EFBIG: 'the file would pass the size limit; raise the limit or choose another disk',
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs file operations, and turns what the system says into "cannot <doing>: <cause>; <remedy>". */
export function whileDoing<A>(doing: string, action: () => A): A {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    return fail({ _tag: 'IoFailure', message: `cannot ${doing}: ${CAUSES[code] ?? (error as Error).message}` });
  }
}
