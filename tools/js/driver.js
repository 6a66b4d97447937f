// Lets R drive headless Chromium: node driver.js path/to/chromium
// Each line of input is a call as JSON, and is answered by a line of JSON.
// After an error on the page or a request to the network, every call fails.

const path = require("node:path");
const readline = require("node:readline");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

let browser, page, plainPage, allowed;
let problems = [];

async function newPage(options) {
  const made = await browser.newPage({
    viewport: { width: 1400, height: 1100 },
    reducedMotion: "reduce",
    ...options,
  });
  made.setDefaultTimeout(20000);
  made.on("pageerror", (error) => problems.push(error.message));
  made.on("console", (message) => {
    if (message.type() !== "error") return;
    problems.push(`${message.text()} ${message.location().url}`);
  });
  await made.route(
    (url) => url.protocol !== "file:" && url.origin !== allowed,
    (route) => {
      problems.push(`Requested ${route.request().url()}`);
      return route.abort();
    },
  );
  await made.addInitScript({ path: path.join(__dirname, "probes.js") });
  return made;
}

const commands = {
  /** Opens a file or an app on loopback. Any other request is a problem. */
  async open(address, options) {
    if (page !== plainPage) await page.context().close();
    // A new page is slow to start, so calls without options share one.
    const isPlain = Object.keys(options).length === 0;
    page = isPlain ? (plainPage ??= await newPage()) : await newPage(options);
    await page.mouse.move(0, 0);
    problems = [];
    const isApp = address.startsWith("http://127.0.0.1:");
    allowed = isApp ? address : pathToFileURL(address).href;
    await page.goto(allowed);
    if (options.javaScriptEnabled === false) return;
    await page.waitForFunction(() => window.probes.isReady());
  },

  probe: (name, ...args) =>
    page.evaluate(([name, args]) => window.probes[name](...args), [name, args]),

  /** Drags fingers, each from one point to the next; Playwright cannot. */
  async swipe(...ends) {
    const session = await page.context().newCDPSession(page);
    const fingers = (share) =>
      ends.flatMap((from, k) => {
        const between = (axis) =>
          from[axis] + share * (ends[k + 1][axis] - from[axis]);
        return k % 2 === 0 ? [{ id: k, x: between(0), y: between(1) }] : [];
      });
    const touch = (type, touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", fingers(0));
    for (const share of [0.5, 1]) await touch("touchMove", fingers(share));
    await touch("touchEnd", []);
  },
};

/** Runs a command, or a method of the page such as "mouse.move". */
function run(name, args) {
  if (name in commands) return commands[name](...args);
  const [first, second] = name.split(".");
  return second ? page[first][second](...args) : page[first](...args);
}

async function main() {
  browser = await chromium.launch({
    executablePath: process.argv[2],
    args: [
      "--disable-background-networking",
      "--disable-gpu",
      "--disable-quic",
    ],
  });
  for await (const line of readline.createInterface(process.stdin)) {
    const { name, args } = JSON.parse(line);
    try {
      const value = await run(name, args);
      if (problems.length > 0) throw new Error("The page has problems:");
      const isData = !["pdf", "screenshot", "waitForFunction"].includes(name);
      console.log(JSON.stringify({ value: isData ? value : null }));
    } catch (error) {
      console.log(JSON.stringify({ error: [error.message, ...problems] }));
    }
  }
  await browser.close();
}

main();
