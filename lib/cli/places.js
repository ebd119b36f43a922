"use strict";

// Where a path leads, and whether two paths lead to one file.

const fs = require("node:fs");
const path = require("node:path");

const MAX_LINKS = 40;
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/[^/]+)\/fd\/(\d+)$/;
const STANDARD_STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const WINDOWS = process.platform === "win32";
const WINDOWS_DEVICE = /^[\\/]{2}[.?][\\/](?:[^\\/]+$|pipe[\\/])/i;
const USUALLY_IGNORES_CASE = WINDOWS || process.platform === "darwin";

/**
 * Drops the `\\?\` of a long path on Windows. Node puts it back whenever it opens a file.
 * @param {string} place
 */
function plainPath(place) {
  if (!WINDOWS) return place;
  return place.replace(/^[\\/]{2}[.?][\\/](?:(?=[a-z]:[\\/])|(UNC[\\/]))/i, (_, share) => (share ? "\\\\" : ""));
}

/**
 * @param {string} file
 * @returns {string | undefined} the path by which to open it, if it names a device or a pipe on Windows
 */
function windowsDevice(file) {
  if (!WINDOWS) return undefined;
  // Node would create a file of this name, which Explorer cannot delete.
  if (/^nul$/i.test(file)) return "\\\\.\\NUL";
  return WINDOWS_DEVICE.test(file) ? file : undefined;
}

/**
 * @param {string} place need not exist
 * @returns {string} its absolute path, with the links in the part that exists resolved
 */
function realPlace(place) {
  try {
    return fs.realpathSync.native(place);
  } catch {
    const parent = path.dirname(place);
    return parent === place ? path.resolve(place) : path.join(realPlace(parent), path.basename(place));
  }
}

/**
 * Follows symbolic links, even to a file that does not exist yet.
 * @param {string} file
 * @returns {string | number} the real path, or the descriptor that a path such as /dev/stdout stands for
 */
function destinationOf(file) {
  let place = plainPath(file);
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = realPlace(path.dirname(place));
    place = path.join(folder, path.basename(place));
    const descriptor = Number(DESCRIPTOR_PATH.exec(place)?.[1] ?? STANDARD_STREAMS.indexOf(place));
    if (descriptor >= 0) return descriptor;
    try {
      place = path.resolve(folder, fs.readlinkSync(place));
    } catch {
      break;
    }
  }
  return place;
}

/**
 * Equal under all of a file's names, until it is written. The size and time are there for network file systems that give
 * every file the same number.
 * @param {fs.BigIntStats} stats
 */
const identityFrom = ({ dev, ino, size, mtimeNs }) => `${dev}:${ino}:${size}:${mtimeNs}`;

/**
 * @param {string} place
 * @returns {string | undefined} nothing unless it exists
 */
function identityIfPresent(place) {
  try {
    const stats = fs.statSync(place, { bigint: true, throwIfNoEntry: false });
    // A folder's time changes whenever another program writes in it.
    return stats?.isDirectory() ? realPlace(place) : stats && identityFrom(stats);
  } catch {
    return undefined;
  }
}

/**
 * @param {string} file need not exist, but then it is a guess whether the case of its name counts
 * @returns {string} equal for two paths that lead to one file, as long as nothing is written
 */
function identityOf(file) {
  const identity = identityIfPresent(file);
  if (identity) return identity;
  const place = destinationOf(file);
  if (typeof place === "number" || path.dirname(place) === place) return String(place);
  const name = path.basename(place);
  return `${identityOf(path.dirname(place))}/${USUALLY_IGNORES_CASE ? name.normalize().toLowerCase() : name}`;
}

/**
 * Whether these are two names of one file, as after `cp -al src dist`, and not two ways to the same name.
 * @param {string} a
 * @param {string} b
 */
function areHardLinks(a, b) {
  const identity = identityIfPresent(a);
  if (!identity || identity !== identityIfPresent(b)) return false;
  return fs.statSync(a).nlink > 1 && realPlace(a) !== realPlace(b);
}

/**
 * @param {string} folder
 * @param {string} place
 * @returns {boolean} whether it is that folder or lies under it, once links are followed
 */
function isWithin(folder, place) {
  const relative = path.relative(realPlace(folder), realPlace(place));
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

module.exports = {
  areHardLinks,
  destinationOf,
  identityFrom,
  identityIfPresent,
  identityOf,
  isWithin,
  plainPath,
  realPlace,
  windowsDevice,
};
