"use strict";

// A draft is a complete copy of a file's new text. It takes the file's place by a rename, which cannot stop halfway.
// Where that would lose the file's owner or its other names, or is refused, the file is overwritten from the draft.

const fs = require("node:fs");
const path = require("node:path");
const { errorCode } = require("./errors.js");

/**
 * @typedef {object} Draft
 * @property {string} copy the file that holds the new text
 * @property {string} place where it belongs
 * @property {"create" | "rename" | "overwrite" | "detach"} way "detach" is a rename with nothing to fall back on
 * @property {number} [mode] the permissions that the file must get, if they are not those that it has
 */

const FOLDER_IS_CLOSED = new Set(["EACCES", "EPERM", "EROFS"]);
const PRIVATE = 0o600;

/**
 * @param {string} folder
 * @param {string} text
 * @param {number} mode
 * @returns {string} a new file, of which nothing is left if it cannot be written whole
 */
function writeCopy(folder, text, mode) {
  const copy = path.join(folder, `.tersest-${Math.random().toString(36).slice(2)}.partial`);
  try {
    fs.writeFileSync(copy, text, { flag: "wx", mode });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") removeCopy(copy);
    throw error;
  }
  return copy;
}

/**
 * A copy that stays behind does no harm, and is not worth hiding another error for.
 * @param {string} copy
 */
function removeCopy(copy) {
  try {
    fs.unlinkSync(copy);
  } catch {}
}

/**
 * @param {string} place where no file is yet
 * @param {string} text
 * @param {number} runBits
 * @returns {Draft}
 */
function draftNewFile(place, text, runBits) {
  const folder = path.dirname(place);
  // Windows refuses to make the root of a drive, even though it is there.
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
  return { copy: writeCopy(folder, text, 0o666 | runBits), place, way: "create" };
}

/**
 * @param {string} copy
 * @param {fs.BigIntStats} old
 * @param {number} mode
 * @returns {boolean} whether the copy now has the old file's owner and group, and that mode
 */
function takeOwnership(copy, old, mode) {
  // Node can neither read nor set a Windows file's owner and access list.
  if (process.platform === "win32") return false;
  try {
    // In this order, since a change of owner clears the set-user-ID bit.
    fs.chownSync(copy, Number(old.uid), Number(old.gid));
    fs.chmodSync(copy, mode);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} place
 * @param {string} text
 * @param {fs.BigIntStats} old the file that is there
 * @param {{ runBits: number, detach: boolean }} how with `detach`, the file's other names keep the old text
 * @returns {Draft}
 */
function draftReplacement(place, text, old, { runBits, detach }) {
  // A rename would get round the file's write protection.
  fs.accessSync(place, fs.constants.W_OK);
  const oldMode = Number(old.mode) & 0o7777;
  // Only those who may read it get to run it.
  const mode = oldMode | (runBits & (oldMode >> 2));
  const draft = { place, mode: mode === oldMode ? undefined : mode };
  let copy;
  try {
    copy = writeCopy(path.dirname(place), text, PRIVATE);
  } catch (error) {
    if (detach || !FOLDER_IS_CLOSED.has(String(errorCode(error)))) throw error;
    return { ...draft, copy: writeTemporaryCopy(text), way: "overwrite" };
  }
  const isAlike = (detach || old.nlink <= 1) && takeOwnership(copy, old, mode);
  return { ...draft, copy, way: detach ? "detach" : isAlike ? "rename" : "overwrite" };
}

/** @param {string} text */
function writeTemporaryCopy(text) {
  const folder = require("node:os").tmpdir();
  try {
    return writeCopy(folder, text, PRIVATE);
  } catch (cause) {
    throw new Error(`neither its folder nor ${folder} can hold a copy (${errorCode(cause)})`, { cause });
  }
}

/**
 * @param {number} descriptor
 * @param {Buffer} bytes
 * @param {number} start
 * @param {number} end
 */
function writeRange(descriptor, bytes, start, end) {
  for (let at = start; at < end;) at += fs.writeSync(descriptor, bytes, at, end - at, at);
}

/**
 * Grows the file before it touches the old text, so that most full disks leave that whole.
 * @param {Draft} draft
 */
function overwrite({ copy, place, mode }) {
  const bytes = fs.readFileSync(copy);
  const descriptor = fs.openSync(place, fs.constants.O_WRONLY);
  try {
    const { size } = fs.fstatSync(descriptor);
    try {
      writeRange(descriptor, bytes, size, bytes.length);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    writeRange(descriptor, bytes, 0, Math.min(size, bytes.length));
    fs.ftruncateSync(descriptor, bytes.length);
  } finally {
    fs.closeSync(descriptor);
  }
  try {
    if (mode !== undefined) fs.chmodSync(place, mode);
  } catch {
    // Only its owner may change a file's permissions.
  }
}

/**
 * Gives an existing file its new text. If that fails, the copy stays.
 * @param {Draft} draft
 */
function replace(draft) {
  try {
    if (draft.way !== "overwrite") return fs.renameSync(draft.copy, draft.place);
  } catch (error) {
    // Nothing tells beforehand that the file is a mount point.
    if (draft.way === "detach") throw error;
  }
  overwrite(draft);
  removeCopy(draft.copy);
}

module.exports = { draftNewFile, draftReplacement, removeCopy, replace };
