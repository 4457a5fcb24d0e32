export interface FileFilter {
  name: string;
  /** Without dots. */
  extensions: string[];
}

/** Each gives a path, or undefined when the user cancels. */
export interface Dialogs {
  chooseFileToOpen(filters: FileFilter[]): Promise<string | undefined>;
  /** @param defaultPath a bare file name when the service knows no folder */
  chooseFileToSave(defaultPath: string, filter: FileFilter): Promise<string | undefined>;
}

/** What the service needs from the program around it. */
export interface Host {
  /** Holds the list of recent projects and the copies for recovery. It is made when first needed. */
  dataFolder: string;
  /** Absent in a browser, where files come by upload and leave by download. */
  dialogs?: Dialogs;
  /** The built worker.mjs, when it is not beside the running bundle. */
  workerFile?: URL;
}
