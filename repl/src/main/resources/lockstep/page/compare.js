// Draws each figure of the comparison against the number of cores. A lock has a colour and a dash of its own.
'use strict';

const legend = document.getElementById('locks');
const points = JSON.parse(legend.dataset.points);
const locks = [...new Set(points.map(point => point.lock))];
const cores = [...new Set(points.map(point => point.cores))].sort((a, b) => a - b);

const COLOURS = ['vermilion', 'orange', 'blue', 'green', 'purple', 'sky', 'ink'];
const DASHES = [[], [9, 4], [2, 4], [12, 4, 2, 4]];

function strokeOf(index) {
  return { stroke: colour(COLOURS[index % COLOURS.length]), dash: DASHES[index % DASHES.length] };
}

function addKey(lock, index) {
  const { stroke, dash } = strokeOf(index);
  const key = legend.appendChild(document.createElement('span'));
  key.className = 'key';
  key.innerHTML = `<svg width="38" height="8"><path d="M0 4h38" stroke-width="3" stroke="${stroke}" stroke-dasharray="${dash}"/></svg>`;
  key.append(lock);
}

function draw(figure) {
  const name = figure.dataset.figure;
  const valuesOf = lock => cores.map(count => points.find(point => point.lock === lock && point.cores === count)?.[name] ?? null);
  // The core counts usually double, so they are set at equal distances.
  const places = cores.map((count, index) => index);
  chartIn(figure, {
    height: 320,
    cursor: { show: false },
    scales: {
      x: { time: false, range: [-0.3, cores.length - 0.7] },
      y: { range: (chart, least, most) => [0, name === 'fairness' ? 1.05 : (most || 1) * 1.08] },
    },
    axes: [axis('cores', { splits: places, values: cores.map(String) }), axis(figure.dataset.label, { size: 60 })],
    series: [{}, ...locks.map((lock, index) => {
      const { stroke, dash } = strokeOf(index);
      return { label: lock, stroke, dash: dash.map(length => length * devicePixelRatio), width: 2.5, points: { show: true, size: 7, fill: stroke } };
    })],
  }, [places, ...locks.map(valuesOf)]);
}

locks.forEach(addKey);
document.querySelectorAll('figure').forEach(figure => points.length ? draw(figure) : figure.remove());
