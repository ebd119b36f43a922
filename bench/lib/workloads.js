"use strict";

// Real work for libraries that have been minified. Each `work` returns an answer, so that outputs can be compared.

const fs = require("node:fs");
const { fromNpm } = require("./setup.js");

/**
 * @typedef {object} Workload
 * @property {[spec: string, member: string]} source
 * @property {boolean} module
 * @property {() => string} [input] A path, read before the clock starts.
 * @property {(library: any, input: string) => unknown} work
 */

/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** @type {Workload["work"]} */
function buildAndPick(three) {
  const knot = new three.Mesh(new three.TorusKnotGeometry(1, 0.4, 150, 30), new three.MeshBasicMaterial());
  knot.geometry.computeVertexNormals();
  const rays = times(
    80,
    (n) => new three.Raycaster(new three.Vector3(n / 40 - 1, 0.3, 5), new three.Vector3(0, 0, -1)),
  );
  return rays.map((ray) => ray.intersectObject(knot).length).join();
}

/** @type {Record<string, Workload>} */
const WORKLOADS = {
  typescript: {
    source: ["typescript@4.9.5", "lib/typescript.js"],
    module: false,
    input: () => fromNpm("marked@15.0.4", "lib/marked.esm.js"),
    work: (ts, input) => ts.transpileModule(input, { compilerOptions: { target: "es5" } }).outputText,
  },
  lodash: {
    source: ["lodash@4.17.21", "lodash.js"],
    module: false,
    work(_) {
      const rows = times(8000, (n) => ({
        id: n,
        team: `team ${n % 97}`,
        score: (n * 7919) % 1000,
        tags: [n % 5, n % 7],
      }));
      const teams = _.groupBy(_.orderBy(_.cloneDeep(rows), ["score", "id"], ["desc", "asc"]), "team");
      const totals = _.mapValues(teams, (/** @type {unknown} */ team) => _.sumBy(_.uniqBy(team, "score"), "score"));
      return [_.isEqual(rows, _.merge([], rows)), _.map(_.keys(totals), _.camelCase), _.values(totals)].join();
    },
  },
  moment: {
    source: ["moment@2.29.1", "moment.js"],
    module: false,
    work: (moment) =>
      times(3000, (n) => {
        const day = moment.utc(`2020-01-${10 + (n % 20)} 12:30`, "YYYY-MM-DD HH:mm").add(n, "hours");
        return `${day.format("LLLL")} ${day.from("2021-01-01T00:00Z")} ${day.isoWeek()}`;
      }).join(),
  },
  d3: {
    source: ["d3@6.3.1", "dist/d3.js"],
    module: false,
    work(d3) {
      const nodes = times(400, (n) => ({ n, x: Math.cos(n) * n, y: Math.sin(n) * n }));
      const links = times(399, (n) => ({ source: n + 1, target: n >> 1 }));
      d3.forceSimulation(nodes).force("link", d3.forceLink(links)).force("charge", d3.forceManyBody()).stop().tick(40);
      const points = nodes.map(({ x, y }) => [x, y]);
      return d3.line().curve(d3.curveCatmullRom)(points) + d3.Delaunay.from(points).voronoi().render();
    },
  },
  three: { source: ["three@0.124.0", "build/three.js"], module: false, work: buildAndPick },
  "three-module": { source: ["three@0.170.0", "build/three.module.js"], module: true, work: buildAndPick },
  marked: {
    source: ["marked@15.0.4", "lib/marked.esm.js"],
    module: true,
    input: () => fromNpm("marked@15.0.4", "README.md"),
    work: ({ marked }, input) => times(150, () => marked.parse(input)).join(""),
  },
  acorn: {
    source: ["acorn@8.14.0", "dist/acorn.mjs"],
    module: true,
    input: () => fromNpm("three@0.170.0", "build/three.module.js"),
    work: (acorn, input) => acorn.parse(input, { ecmaVersion: "latest", sourceType: "module" }).body.length,
  },
};

/** @param {Workload} workload */
const readInput = ({ input }) => (input ? fs.readFileSync(input(), "utf8") : "");

module.exports = { WORKLOADS, readInput };
