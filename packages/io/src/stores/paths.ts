/** `path` without `.`, doubled or final slashes, or any `..` that can be resolved. */
export function normalizePath(path: string): string {
  const isAbsolute = path.startsWith('/');
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '' || name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (!isAbsolute) names.push(name);
  }
  return (isAbsolute ? '/' : '') + names.join('/');
}

/** The folder of `path`, with its final slash, and the name in it. Together they are `path`. */
export function splitPath(path: string): { folder: string; name: string } {
  const start = path.lastIndexOf('/') + 1;
  return { folder: path.slice(0, start), name: path.slice(start) };
}

/** Whether following `path` from some folder leads out of that folder, on any system. */
export function leavesFolder(path: string): boolean {
  return /^(\/|\.\.(\/|$)|[a-z]:\/)/i.test(normalizePath(path.replaceAll('\\', '/')));
}
