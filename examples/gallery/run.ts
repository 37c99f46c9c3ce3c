/// <reference types="vite/client" />
const examples = import.meta.glob('../*/main.ts');
const name = location.search.slice(1);
const start = examples[`../${name}/main.ts`];

// Not awaited here: a built example imports from this chunk, and would wait for it in turn.
if (start)
  void start().then(() => {
    document.body.dataset.ready = '';
  });
else document.body.textContent = `There is no example called "${name}".`;
