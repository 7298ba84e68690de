// Opens files of the current folder in igv.js, and prints each track's features at the locus as JSON:
// node open_in_igv.mjs CHROMIUM CONFIG_JSON SCREENSHOT
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { chromium } from "playwright-core";

const [executablePath, configText, screenshot] = process.argv.slice(2);

function contentOf(path) {
  if (path === "/") return ["text/html", Buffer.from('<body><div id="viewer"></div><script src="igv.js"></script>')];
  if (path === "/igv.js") return ["text/javascript", readFileSync(new URL("node_modules/igv/dist/igv.min.js", import.meta.url))];
  return ["application/octet-stream", readFileSync("." + path)];
}

// igv.js needs a server that honours Range requests.
const server = createServer((request, response) => {
  try {
    const [type, bytes] = contentOf(new URL(request.url, "http://localhost").pathname);
    const range = /bytes=(\d+)-(\d+)/.exec(request.headers.range ?? "");
    if (!range) return response.writeHead(200, { "Content-Type": type }).end(bytes);
    const [first, last] = [Number(range[1]), Math.min(Number(range[2]), bytes.length - 1)];
    response.writeHead(206, { "Content-Range": `bytes ${first}-${last}/${bytes.length}` }).end(bytes.subarray(first, last + 1));
  } catch {
    response.writeHead(404).end();
  }
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const origin = `http://127.0.0.1:${server.address().port}`;

const browser = await chromium.launch({
  executablePath,
  args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 560 } });
  await page.route((url) => url.origin !== origin, (route) => route.abort());
  await page.goto(origin);
  const tracks = await page.evaluate(async (config) => {
    const viewer = await igv.createBrowser(document.getElementById("viewer"), { loadDefaultGenomes: false, ...config });
    await viewer.search(config.locus); // A hub opens at its own default.
    const { chr, start, end } = viewer.referenceFrameList[0];
    const found = { sequence: await viewer.genome.getSequence(chr, Math.round(start), Math.round(end)) };
    for (const track of viewer.findTracks((candidate) => ["annotation", "wig"].includes(candidate.type))) {
      const features = await track.getFeatures(chr, start, end, 1);
      found[track.name] = features
        .filter((feature) => feature.end > start && feature.start < end)
        .map((feature) => [feature.start, feature.end, feature.name ?? feature.value, feature.strand ?? "."]);
    }
    return found;
  }, JSON.parse(configText.replaceAll("ORIGIN", origin)));
  await page.waitForTimeout(500);
  await page.locator("#viewer").screenshot({ path: screenshot });
  console.log(JSON.stringify(tracks));
} finally {
  await browser.close();
  server.close();
}
