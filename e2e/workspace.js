"use strict";

// A temporary directory with the packed tarball and copies of project/ that install it in each way.

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { version } = require("../package.json");
const { binaryName } = require("../scripts/build.js");
const { run, runNode } = require("./command.js");
const { TOOLS } = require("./tools.js");

const root = path.dirname(__dirname);
const template = path.join(__dirname, "project");

const readRecipe = (name) => fs.readFileSync(path.join(template, "recipes", name), "utf8");

function editJson(file, edit) {
  const value = JSON.parse(fs.readFileSync(file, "utf8"));
  edit(value);
  fs.writeFileSync(file, JSON.stringify(value, null, 2));
}

function copyFiles(files, directory) {
  for (const file of files.filter((name) => name && fs.existsSync(path.join(root, name)))) {
    fs.cpSync(path.join(root, file), path.join(directory, file));
  }
}

/** Copies the working tree's files, without those that git ignores. */
function copyCheckout(directory) {
  const { stdout } = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root });
  copyFiles(stdout.split("\0"), directory);
}

class Workspace {
  directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "tersest-e2e-")));
  tarball = path.join(this.directory, "tersest", `tersest-${version}.tgz`);

  /** Runs `npm pack`, which builds a release binary, or packs the same files with the given binary. */
  pack(binary, env) {
    const destination = path.dirname(this.tarball);
    const packArguments = ["pack", "--pack-destination", destination];
    fs.mkdirSync(destination);
    if (!binary) {
      run("npm", packArguments, { cwd: root, env });
      return;
    }
    const { stdout } = run("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { cwd: root, env });
    // npm 12 gives an object by name, and older ones a list.
    const [{ files }] = Object.values(JSON.parse(stdout));
    copyFiles(
      files.map((file) => file.path),
      destination,
    );
    fs.copyFileSync(binary, path.join(destination, binaryName));
    run("npm", [...packArguments, "--ignore-scripts"], { cwd: destination, env });
  }

  /** The project as its lock file has it, with real terser. */
  installReference() {
    this.reference = this.#copy(template, "reference");
    run("npm", ["ci", "--prefer-offline", "--include=dev"], { cwd: this.reference });
  }

  /** Runs one of the README's ways to install. */
  follow(recipe, project) {
    const env = { ...this.#withoutRust(), PACKED: path.dirname(this.tarball), npm_config_prefer_offline: "true" };
    run("sh", ["-ec", readRecipe(recipe).replaceAll("/path/to", '"$PACKED"')], { cwd: project, env });
  }

  /** Follows the documented recipes, in a project that already has real terser installed. */
  npm() {
    const project = this.#copy(this.reference, "npm");
    for (const recipe of ["override.sh", "install.sh"]) this.follow(recipe, project);
    // The lock file that the recipes leave must work too.
    run("npm", ["ci", "--prefer-offline"], { cwd: project });
    return project;
  }

  yarn() {
    const project = this.#withTarball("yarn", (spec) => ({ resolutions: { terser: spec } }));
    const registry = run("npm", ["config", "get", "registry"], { cwd: project }).stdout.trim();
    const settings = ["--registry", registry, "--cache-folder", path.join(this.directory, "yarn-cache")];
    runNode([TOOLS.yarn1, "install", "--non-interactive", "--ignore-engines", ...settings], {
      cwd: project,
      env: { ...this.#withoutRust(), YARN_REGISTRY: registry },
    });
    return project;
  }

  pnpm() {
    const project = this.#withTarball("pnpm", () => ({}));
    const overrides = { "terser@5": `file:${path.relative(project, this.tarball)}` };
    fs.writeFileSync(path.join(project, "pnpm-workspace.yaml"), JSON.stringify({ overrides }));
    const settings = ["--no-frozen-lockfile", "--store-dir", path.join(this.directory, "pnpm-store")];
    runNode([TOOLS.pnpm10, "install", ...settings], {
      cwd: project,
      env: this.#withoutRust(),
    });
    return project;
  }

  /** Installs from a repository that holds the working tree's files, so npm has to build the binary. */
  git() {
    const repository = path.join(this.directory, "repository");
    copyCheckout(repository);
    const git = (...args) =>
      run("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], { cwd: repository });
    git("init");
    git("add", "--all");
    git("commit", "--no-gpg-sign", "--message", "Snapshot");

    // With the checkout's compiled dependencies, only this crate is built. A copy, so that the build cannot change them.
    const target = path.join(this.directory, "target");
    const built = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "release");
    if (fs.existsSync(built))
      fs.cpSync(built, path.join(target, "release"), { recursive: true, preserveTimestamps: true });

    const project = this.#copy(this.reference, "git");
    fs.writeFileSync(path.join(project, ".npmrc"), "allow-git=root\n");
    const commands = readRecipe("override.sh").replace(/file:\S+/, '"$URL"');
    run("sh", ["-ec", commands], { cwd: project, env: { CARGO_TARGET_DIR: target, URL: `git+file://${repository}` } });
    return project;
  }

  remove() {
    fs.rmSync(this.directory, { recursive: true, force: true });
  }

  /** Installing the tarball must not need cargo, so this hides it behind one that fails. */
  #withoutRust() {
    const bin = path.join(this.directory, "bin");
    fs.mkdirSync(bin, { recursive: true });
    fs.writeFileSync(path.join(bin, "cargo"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    return { PATH: bin + path.delimiter + process.env.PATH };
  }

  #copy(from, name) {
    const project = path.join(this.directory, name);
    fs.cpSync(from, project, {
      recursive: true,
      verbatimSymlinks: true,
      filter: (file) => file !== path.join(from, "dist"),
    });
    return project;
  }

  #withTarball(name, overrideFields) {
    const project = this.#copy(template, name);
    const spec = `file:${path.relative(project, this.tarball)}`;
    fs.rmSync(path.join(project, "package-lock.json"));
    editJson(path.join(project, "package.json"), (manifest) => {
      Object.assign(manifest.devDependencies, { terser: spec, tersest: spec });
      Object.assign(manifest, overrideFields(spec));
    });
    return project;
  }
}

module.exports = { Workspace, copyCheckout, editJson };
