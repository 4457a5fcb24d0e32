// ESLint rules for what docs/architecture.md says of imports. Imports of types count like any other.
import { readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** @typedef {import('eslint').Rule.RuleModule} RuleModule */
/** @typedef {import('eslint').Rule.RuleContext} RuleContext */
/** @typedef {import('eslint').Rule.Node} Node */

/**
 * The source file that a relative import names.
 * @param {string} importer
 * @param {string} specifier
 */
function resolveImport(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const base = resolve(dirname(importer), specifier);
  return [`${base}.ts`, resolve(base, 'index.ts'), base].find((path) => isSource(path) && isFile(path));
}

/** @param {string} path */
const isSource = (path) => /\.(ts|mjs|vue)$/.test(path);

/** @param {string} path */
function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Calls `visit` for each import of a file of this project.
 * @param {RuleContext} context
 * @param {(node: Node, file: string) => void} visit
 * @returns {import('eslint').Rule.RuleListener}
 */
const onImports = (context, visit) => ({
  /** @param {Node & { source?: { value?: unknown } }} node */
  'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType'(node) {
    const specifier = node.source?.value;
    const file = typeof specifier === 'string' && resolveImport(context.filename, specifier);
    if (file) visit(node, file);
  },
});

/**
 * @param {RuleContext} context
 * @param {string} file
 */
const nameOf = ({ cwd }, file) => relative(cwd, file).split(sep).join('/');

/**
 * Whether a file is in a folder, or is the module of that name.
 * @param {string} name
 * @param {string} place
 */
const isIn = (name, place) => name.startsWith(`${place}/`) || name === `${place}.ts`;

/** @type {RuleModule} */
const direction = {
  meta: { type: 'problem', schema: false },
  create(context) {
    /** @type {{ root: string, layers: string[], barred: Record<string, string[]> }} */
    const { root, layers, barred } = context.options[0];
    /** @param {string} file */
    const inRoot = (file) => nameOf(context, file).slice(root.length + 1);
    /** @param {string} name A file of the root itself lies below every folder. */
    const depthOf = (name) => (name.includes('/') ? layers.findIndex((layer) => isIn(name, layer)) : layers.length);
    const own = inRoot(context.filename);
    if (depthOf(own) < 0) {
      const message = `This folder has no place among the layers of ${root}/. Give it one in eslint.config.mjs.`;
      return { Program: (node) => context.report({ node, message }) };
    }
    const bars = Object.entries(barred).flatMap(([place, others]) => (isIn(own, place) ? others : []));
    return onImports(context, (node, file) => {
      const other = inRoot(file);
      if (!isIn(nameOf(context, file), root)) return;
      if (depthOf(other) < depthOf(own) || bars.some((place) => isIn(other, place)))
        context.report({ node, message: `${own} may not import ${other}; see docs/architecture.md.` });
    });
  },
};

/** @type {Map<string, { modified: number, imports: string[] }>} */
const known = new Map();

/** @param {string} file */
function importsOf(file) {
  const modified = statSync(file).mtimeMs;
  let entry = known.get(file);
  if (entry?.modified !== modified) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    entry = { modified, imports: importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []) };
    known.set(file, entry);
  }
  return entry.imports.filter(isFile);
}

/**
 * The files along a chain of imports from one file to another, if there is one.
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} seen files that have been searched from
 * @returns {string[] | undefined}
 */
function chainOf(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = chainOf(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {RuleModule} */
const noCycle = {
  meta: { type: 'problem' },
  create(context) {
    const seen = new Set();
    return onImports(context, (node, file) => {
      const chain = chainOf(file, context.filename, seen)?.map((link) => nameOf(context, link));
      if (chain) context.report({ node, message: `This import closes a cycle: ${chain.join(' > ')}.` });
    });
  },
};

export default { rules: { direction, 'no-cycle': noCycle } };
