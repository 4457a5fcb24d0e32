/** A browser may send a name with folders in it, of any system. */
export const withoutFolder = (name: string): string => name.split(/[/\\]/).at(-1)!;

/** A file's name without its folder and its ending, which may be followed by .gz. */
export const stemOf = (path: string): string => withoutFolder(path).replace(/(?<=.)\.[^.]*(\.gz)?$/is, '') || 'model';

/** A document's name as the start of a file name. It may hold what this system forbids, or what ends a quoted string. */
export const fileStemOf = (name: string): string => name.replace(/[\p{Cc}<>:"'/\\|?*]/gu, '_').replace(/^\.+/, '_');

/** Not the bare name, which with some endings would be the input's. */
export const EXPORT_SUFFIX = '-solid';
