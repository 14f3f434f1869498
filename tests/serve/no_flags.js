// Runs in each page of the tests. Outside a command or a list of options, a flag is a fault.
/* global MutationObserver, NodeFilter, console, document */

new MutationObserver((changes) => {
  for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
    const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
    for (let text = node; text; text = walker.nextNode()) {
      const isCode = text.parentElement?.closest("code, .recipe, script, footer");
      if (!isCode && /(?<![\w-])--[a-z]/.test(text.data ?? "")) {
        console.log(`The page names a flag: ${text.data}`);
      }
    }
  }
}).observe(document, { childList: true, subtree: true });
