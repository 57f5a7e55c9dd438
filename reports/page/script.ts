/** What the page does in a browser: it filters, copies and follows links to findings. Without it, the page can still be read. */
export const script = `
const form = document.querySelector('form');
const { words, standing, kind, hidesRepeats, shown } = form.elements;
const all = shown.value;
const rows = [...document.querySelectorAll('.finding')].map((row) => {
  const texts = [...row.querySelectorAll('[data-searched]')].map((part) => part.textContent);
  return { row, text: texts.join(' ').toLowerCase() };
});

function filter() {
  const wanted = words.value.toLowerCase().split(' ');
  const fits = (choice, value) => choice.value === '' || choice.value === value;
  for (const { row, text } of rows) {
    const isChosen = fits(standing, row.dataset.standing) && fits(kind, row.dataset.kind);
    const isHiddenRepeat = hidesRepeats.checked && row.dataset.repeat === 'true';
    row.hidden = !isChosen || isHiddenRepeat || !wanted.every((word) => text.includes(word));
  }
  const left = rows.filter(({ row }) => !row.hidden).length;
  shown.value = left < rows.length ? left + ' of ' + all : all;
  document.getElementById('nothing').hidden = left > 0;
}

function reveal(hash) {
  const row = document.getElementById(hash.slice(1));
  if (!row?.matches('.finding')) return;
  if (row.hidden) form.reset();
  filter();
  row.open = true;
  row.scrollIntoView();
}

async function copy(button) {
  const from = button.closest('[data-copies]').querySelector('pre, a');
  try {
    await navigator.clipboard.writeText(from.href ?? from.textContent);
    button.textContent = 'Copied';
  } catch {
    // A page that is served without HTTPS has no clipboard.
    from.closest('details').open = true;
    if (from.href) from.textContent = from.href;
    getSelection().selectAllChildren(from);
    button.textContent = 'Selected';
  }
  setTimeout(() => (button.textContent = 'Copy'), 1500);
}

form.addEventListener('input', filter);
form.addEventListener('submit', (event) => event.preventDefault());
addEventListener('hashchange', () => reveal(location.hash));
addEventListener('click', ({ target }) => {
  if (target.matches('button')) copy(target);
  if (target.matches('a[href^="#"]')) reveal(target.hash);
});
addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === words) return;
  event.preventDefault();
  words.focus();
});
filter();
reveal(location.hash);
`;
