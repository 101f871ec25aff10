// Fetches the page's program and starts it, or says what is in the way.

/* global wasm_bindgen */
/* exported start */

/** The smallest module with a vector instruction: one function, which splats 0 over a vector. */
const VECTOR_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

/** An obstacle whose message tells the user what to do. */
class Advice extends Error {}

/** @param {string} scriptAddress */
function checkBrowser(scriptAddress) {
  if (typeof WebAssembly === "undefined") {
    throw new Advice("WebAssembly is off, so Liaison cannot start. Switch it on, or use another browser.");
  }
  if (!WebAssembly.validate(new Uint8Array(VECTOR_PROBE))) {
    throw new Advice("This browser lacks WebAssembly’s vector instructions. Liaison needs Chrome or Edge 109, Safari 16.4, Firefox 121, or a later version.");
  }
  if (location.protocol === "file:" && !scriptAddress.startsWith("data:")) {
    throw new Advice("This file needs a web server. To use Liaison from a disk, open liaison.html in the same folder.");
  }
}

/**
 * @param {string} address
 * @returns {Promise<Response>}
 */
async function download(address) {
  const response = await fetch(address).catch(() => {
    throw new Advice("Liaison could not be downloaded. Check the connection, and reload the page.");
  });
  // Some servers answer with their front page for a file that is gone.
  if (!response.ok || response.headers.get("content-type")?.includes("html")) {
    throw new Advice("This copy of the page is out of date, or the site is incomplete. Reload it while holding Shift.");
  }
  return response;
}

/**
 * @param {string} scriptAddress wasm-bindgen's script
 * @param {string} moduleAddress the WebAssembly module
 */
async function start(scriptAddress, moduleAddress) {
  try {
    checkBrowser(scriptAddress);
    const [script, module] = await Promise.all([download(scriptAddress), download(moduleAddress)]);
    // The script stays in the page as text, from which workers start without the network.
    const glue = document.createElement("script");
    glue.id = "glue";
    glue.text = await script.text();
    document.head.append(glue);
    // @ts-expect-error The script above defines it.
    await wasm_bindgen({ module_or_path: module });
  } catch (cause) {
    const state = document.getElementById("loading-state");
    if (state === null) throw cause;
    state.className = "problem";
    state.textContent = cause instanceof Advice ? cause.message : `Liaison could not start. Reload the page, or try another browser. The cause was: ${cause}`;
  }
}
