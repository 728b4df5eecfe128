import { lstatSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The paths in a folder, in order. A folder that cannot be read has none. */
export function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Finds a file as Windows would, in any letter case and with either slash. Much firmware is written there. */
export function findLoosely(folder: string, name: string): string | undefined {
  let path = folder;
  for (const part of name.split(/[\\/]+/)) {
    const exact = join(path, part);
    const paths = pathsIn(path);
    path = paths.includes(exact)
      ? exact
      : (paths.find((other) => other.toLowerCase() === exact.toLowerCase()) ?? exact);
  }
  return isFile(path) ? path : undefined;
}

const PROJECT_MARK =
  /\/(library\.(properties|json)|keywords\.txt|platformio\.ini|CMakeLists\.txt|Makefile|examples?|\.git|[^/]+\.(ioc|uvprojx?))$/;
const DEEPEST_EXAMPLE = 4;

const isProject = (folder: string): boolean => pathsIn(folder).some((path) => PROJECT_MARK.test(path));

/** The folder and those above it that are the top of a project or a library, nearest first. */
export function projectFolders(start: string): string[] {
  const found = [start];
  let folder = start;
  for (let level = 0; level < DEEPEST_EXAMPLE; level++) {
    if (pathsIn(folder).includes(join(folder, '.git'))) break;
    folder = dirname(folder);
    if (isProject(folder)) found.push(folder);
  }
  return found;
}

const codeFoldersIn = (folder: string): string[] =>
  pathsIn(folder).filter((path) => /\/(src|source|inc|include)$/i.test(path));

/** Where projects keep the code that a file in this folder uses, by the customs of Arduino, ESP-IDF and STM32Cube. */
export function customaryFolders(start: string): string[] {
  const withCodeFolders = (folder: string): string[] => [folder, ...codeFoldersIn(folder)];
  const inProjects = projectFolders(start).flatMap((project) => [
    ...withCodeFolders(project),
    ...['components', 'managed_components', 'lib'].flatMap((name) =>
      pathsIn(join(project, name)).flatMap(withCodeFolders),
    ),
  ]);
  const siblings = /\/(src|source|inc|include)$/i.test(start) ? codeFoldersIn(dirname(start)) : [];
  return [...new Set([start, ...siblings, ...inProjects])];
}

const DEEPEST_FOLDER = 4;
/** Hidden folders, and those that hold copies, other programs or a vendor's library. */
const NOT_THE_DRIVER = /\/(\.[^/]*|build|node_modules|examples?|tests?|CMSIS|Middlewares|STM32\w+_Driver)$/i;

function foldersBelow(folder: string, depth = DEEPEST_FOLDER): string[] {
  if (depth === 0) return [];
  return pathsIn(folder)
    .filter((path) => !NOT_THE_DRIVER.test(path) && lstatSync(path, { throwIfNoEntry: false })?.isDirectory())
    .flatMap((path) => [path, ...foldersBelow(path, depth - 1)]);
}

/** The folders inside each project that holds this one, nearest project first. */
export function innerFolders(start: string): string[][] {
  return projectFolders(start)
    .filter(isProject)
    .map((project) => foldersBelow(project));
}
