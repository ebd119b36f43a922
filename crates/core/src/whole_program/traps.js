// What a build with `whole_program: "check"` starts with. It is one expression, which every chunk evaluates.
globalThis.__tersestCheck ||
  (globalThis.__tersestCheck = {
    reports: [],

    report(name, what) {
      const advice = `To keep it, set whole_program: { reserved: [${JSON.stringify(name)}] }`;
      const message = `tersest: ${what}. ${advice}`;
      if (this.reports.indexOf(message) >= 0) return;
      this.reports.push(message);
      console.error(new Error(message));
    },

    // Leaves an accessor under the old name of a method that has been assigned to a prototype.
    trap(prototype, name, newName, what) {
      const check = this;
      Object.defineProperty(prototype, name, {
        configurable: true,
        enumerable: true,
        get() {
          check.report(name, what);
          return prototype[newName];
        },
        set(value) {
          check.report(name, what);
          this[newName] = value;
        },
      });
    },

    // The object of a renamed call. If it has only the old name, it is not one of the program's.
    receiver(object, name, newName, place) {
      if (object === null || object === undefined || newName in Object(object) || !(name in Object(object))) return object;
      this.report(name, `\`${name}\` is called at ${place} on an object from outside, but whole_program renames that call`);
      const method = object[name];
      return { [newName]: typeof method === "function" ? method.bind(object) : method };
    },
  })
