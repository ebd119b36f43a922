// A small client, in the syntax of today. Each line that it prints is one that an old engine once got wrong.

/* oxlint-disable no-var -- one of the bugs needs a `var` */

class Api {
  constructor(hooks) {
    this.hooks = hooks;
  }

  async get(path) {
    var url = "/v1/" + path;
    var size = await url.length;
    return `${url} ${size} ${size}`;
  }

  fire(name, args) {
    const hook = this.hooks[name];
    return hook?.call(this, ...args, "last") ?? "no hook";
  }
}

function cityOf(user) {
  try {
    user.cache ||= {};
  } catch {
    return "nobody";
  }
  return user.address?.city ?? "nowhere";
}

const api = new Api({ sum: (...parts) => parts.join("+") });
// A global keeps the minifier from working out the answers.
global.field = { api, cityOf };
console.log(global.field.api.fire("sum", [1, 2]), global.field.api.fire("none", [1]));
console.log([null, {}, { address: { city: "Oslo" } }].map(global.field.cityOf).join());
global.field.api.get("me").then(console.log);
