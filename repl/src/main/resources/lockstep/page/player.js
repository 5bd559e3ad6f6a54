// Plays counterexamples. All text goes in through textContent, so a user's source is never taken for markup.
'use strict';

const LINES_AROUND = 4;
const FEWER_LINES_AROUND = 1;
const FEW_THREADS = 3;
const KEYS = { ArrowLeft: 'back', ArrowRight: 'on', Home: 'first', End: 'last' };

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function variableOf(name, value, before) {
  return element('span', value === before ? 'variable' : 'variable changed', name + ' = ', element('b', '', value));
}

// With many threads each gets fewer lines, so that all are on the screen at once.
function listingOf(story, thread, inAssembly) {
  const reach = story.names.length > FEW_THREADS ? FEWER_LINES_AROUND : LINES_AROUND;
  const isAssembly = inAssembly && 'instruction' in thread;
  const [lines, own] = isAssembly ? [story.assembly, thread.instruction] : [story.files[thread.file], thread.line];
  const numbers = lines ? Array.from({ length: 2 * reach + 1 }, (_, index) => own - reach + index) : [];
  const indent = Math.min(...numbers.map(number => lines[number]?.search(/\S/)).filter(column => column >= 0));
  const rows = numbers.map(number => {
    const isNext = number === own && !thread.away;
    const mark = isNext ? '\u25b6' : isAssembly || !(number in lines) ? '' : number;
    return element('div', isNext ? 'next' : '', element('span', 'number', mark), lines[number]?.slice(indent) || ' ');
  });
  const listing = element('div', thread.away ? 'listing away' : 'listing', ...rows);
  listing.style.setProperty('--lines', 2 * reach + 1);
  return listing;
}

function cardOf(story, thread, id, hasMoved, inAssembly) {
  const stores = thread.buffer?.length ? thread.buffer.map(store => element('span', 'variable', store)) : ['empty'];
  const place = thread.file && !thread.away ? thread.file.replace(/.*\//, '') + ':' + thread.line : '';
  return element('div', `thread ${thread.mood ?? ''} ${hasMoved ? 'moved' : ''}`,
    element('h3', '', story.names[id] + ' ', element('span', 'place', place), element('span', 'state', thread.state)),
    listingOf(story, thread, inAssembly),
    story.buffers ? element('div', 'buffer', 'store buffer: ', ...stores) : '');
}

function setUp(player) {
  const story = JSON.parse(player.dataset.story);
  const part = selector => player.querySelector(selector);
  const slider = part('input');
  const inAssembly = part('.grain input');
  const last = story.frames.length - 1;

  function show(wanted) {
    const step = Math.max(0, Math.min(last, wanted));
    const frame = story.frames[step];
    const before = story.frames[Math.max(0, step - 1)];
    slider.value = step;
    part('.counter').textContent = `step ${story.dropped + step} of ${story.dropped + last}`
      + (story.dropped ? `; the first ${story.dropped} are left out` : '');
    part('.words').textContent = frame.words;
    part('.variables').hidden = !story.variables.length;
    part('.variables').replaceChildren('memory: ', ...story.variables.map((name, index) => variableOf(name, frame.values[index], before.values[index])));
    part('.threads').replaceChildren(...frame.threads.map((thread, id) => cardOf(story, thread, id, id === frame.mover, inAssembly.checked)));
    part('.ending').hidden = step < last;
  }

  const move = name => show({ first: 0, back: slider.valueAsNumber - 1, on: slider.valueAsNumber + 1, last }[name]);
  slider.max = last;
  [slider, inAssembly].forEach(control => control.addEventListener('input', () => show(slider.valueAsNumber)));
  part('.grain').hidden = !Object.keys(story.assembly).length;
  player.querySelectorAll('button').forEach(button => button.addEventListener('click', () => move(button.dataset.move)));
  part('.ending p').textContent = story.verdict;
  part('.cycle').append(...story.cycle.map(link => element('li', '', element('b', '', story.names[link.thread]), ' ' + link.words)));
  // A link can name a step, as in page.html#12.
  show(Number(location.hash.slice(1)) - story.dropped || 0);
  return { player, move };
}

const players = [...document.querySelectorAll('.player')].map(setUp);

// The keys go to the player that has the focus, or else to the first that is open.
addEventListener('keydown', event => {
  const open = players.filter(({ player }) => !player.closest('details:not([open])'));
  const chosen = open.find(({ player }) => player.parentElement.contains(document.activeElement)) ?? open[0];
  if (chosen && event.key in KEYS && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    chosen.move(KEYS[event.key]);
  }
});
