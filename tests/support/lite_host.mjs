// Runs lite_host.py in Pyodide. The arguments are Pyodide's folder and that file; the rest comes on standard input.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const given = JSON.parse(await new Response(process.stdin).text());
const [home, host] = [process.argv[2] + "/", process.argv[3]];
globalThis.fetch = (address) => Promise.reject(new Error(`the test may not download ${address}`));
const { loadPyodide } = await import(pathToFileURL(home + "pyodide.mjs"));
const pyodide = await loadPyodide({ indexURL: home, packageBaseUrl: home, packageCacheDir: home });
await pyodide.loadPackage(["numpy", "scipy"], { messageCallback: () => {} });
const scope = pyodide.toPy({ __name__: "lite_host" });
pyodide.runPython(readFileSync(host, "utf8"), { globals: scope });
console.log(scope.get("answers")(...given));
