/// <reference types="vite/client" />
const examples = import.meta.glob('../*/main.ts');
const name = location.search.slice(1);
const start = examples[`../${name}/main.ts`];

if (start) await start();
else document.body.textContent = `There is no example called "${name}".`;
document.body.dataset.ready = '';
