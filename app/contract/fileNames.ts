/** A document's name as the start of a file name. It may hold what this system forbids, or what ends a quoted string. */
export const fileStemOf = (name: string): string => name.replace(/[\p{Cc}<>:"'/\\|?*]/gu, '_').replace(/^\.+/, '_');

/** Not the bare name, which with some endings would be the input's. */
export const EXPORT_SUFFIX = '-solid';
