/*! notebook 1.0.0 | MIT licence */

export class Notebook {
  notes = [];

  add(text) {
    // An ordinary comment, which no build may keep.
    const localWithLongName = text.trim();
    if (localWithLongName) this.notes = [...this.notes, { id: this.notes.length, text: localWithLongName }];
    return this.notes;
  }

  publish(server) {
    setTimeout(() => checkServer(server?.url ?? ""));
  }
}

function checkServer(url) {
  if (url.startsWith("https:")) return;
  throw new RangeError(`Cannot publish to "${url}"`);
}
