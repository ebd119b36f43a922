// What each chunk of a build with `whole_program: "check"` starts with.
(function () {
  if (globalThis.__tersestCheck) return;
  const reports = [];

  function report(name, what) {
    const message = `tersest: ${what}. To keep it, set whole_program: { reserved: [${JSON.stringify(name)}] }`;
    if (reports.indexOf(message) >= 0) return;
    reports.push(message);
    console.error(new Error(message));
  }

  // Leaves an accessor under the old name of a method that has been assigned to a prototype.
  function trap(prototype, name, newName, what) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      enumerable: true,
      get() {
        report(name, what);
        return prototype[newName];
      },
      set(value) {
        report(name, what);
        this[newName] = value;
      },
    });
  }

  // The object of a renamed call. If it has only the old name, it is not one of the program's.
  function receiver(object, name, newName, place) {
    if (object === null || object === undefined || newName in Object(object) || !(name in Object(object)))
      return object;
    report(name, `\`${name}\` is called at ${place} on an object from outside, but whole_program renames that call`);
    const method = object[name];
    return { [newName]: typeof method === "function" ? method.bind(object) : method };
  }

  globalThis.__tersestCheck = { reports, report, trap, receiver };
})();
