// Draws a lane for each core. The chart library gives the axis and the zoom; the lanes are painted onto its canvas.
'use strict';

const holder = document.getElementById('timeline');
const run = JSON.parse(holder.dataset.timeline);
const END = Math.max(1, run.cycles);
const STATES = ['blue', 'sky', 'orange'].map(colour);
const LANE_HEIGHT = run.lanes.length <= 8 ? 58 : run.lanes.length <= 16 ? 40 : 26;
const LABEL_HEIGHT = run.lanes.length <= 16 ? 17 : 12;

/** A lane comes as runs of like slices: how many, three shares in percent, interrupts, switches, and thread + 1. */
function unpack(runs) {
  const slices = [];
  for (let at = 0; at < runs.length; at += 7) {
    const [count, running, stalled, spinning, interrupts, switches, thread] = runs.slice(at, at + 7);
    const slice = { shares: [running, stalled, spinning], interrupts, switches, thread: thread - 1 };
    for (let i = 0; i < count; i++) slices.push(slice);
  }
  return slices;
}

const lanes = run.lanes.map(unpack);

/** What one column of pixels shows. An event belongs only to the column in which its slice starts. */
function column(lane, from, to) {
  const first = Math.floor(from / run.width);
  const slices = lane.slice(first, Math.max(first + 1, Math.ceil(to / run.width)));
  const starting = slices.filter((slice, index) => (first + index) * run.width >= from);
  return {
    shares: STATES.map((state, index) => slices.reduce((sum, slice) => sum + slice.shares[index], 0) / (100 * slices.length || 1)),
    thread: slices.findLast(slice => slice.thread >= 0)?.thread ?? -1,
    interrupted: starting.some(slice => slice.interrupts),
    switched: starting.some(slice => slice.switches),
  };
}

function paintStates(pen, columns, box) {
  pen.fillStyle = colour('wash');
  pen.fillRect(box.left, box.top, box.width, box.height);
  STATES.forEach((state, index) => {
    pen.fillStyle = state;
    columns.forEach(({ shares }, x) => {
      const below = shares.slice(0, index).reduce((sum, share) => sum + share, 0);
      pen.fillRect(box.left + x, box.top + box.height * (1 - below), 1, -box.height * Math.min(shares[index], 1 - below));
    });
  });
}

/** Marks events, unless they are so dense that they would hide the lane. */
function paintEvents(pen, columns, box, unit) {
  const places = name => {
    const found = columns.flatMap((each, x) => each[name] ? [box.left + x] : []);
    return found.length > box.width / (6 * unit) ? [] : found;
  };
  pen.fillStyle = colour('ink');
  places('switched').forEach(x => pen.fillRect(x, box.top - LABEL_HEIGHT * unit * 0.7, unit, box.height + LABEL_HEIGHT * unit * 0.7));
  places('interrupted').forEach(x => pen.fill(new Path2D(`M${x} ${box.top + 5 * unit}l${-4 * unit} ${-7 * unit}h${8 * unit}z`)));
}

function paintThreads(pen, columns, box, unit) {
  const spans = [];
  columns.forEach(({ thread }, x) => {
    if (thread >= 0 && thread !== spans.at(-1)?.thread) spans.push({ thread, x });
  });
  Object.assign(pen, { font: `${(LABEL_HEIGHT - 4) * unit}px system-ui, sans-serif`, textAlign: 'left', textBaseline: 'bottom' });
  spans.forEach(({ thread, x }, index) => {
    const room = (spans[index + 1]?.x ?? columns.length) - x - 6 * unit;
    const label = ['thread ' + thread, String(thread)].find(text => pen.measureText(text).width <= room);
    if (label) pen.fillText(label, box.left + x + 4 * unit, box.top - unit);
  });
}

function paint(chart) {
  const { ctx: pen, bbox } = chart;
  const { min, max } = chart.scales.x;
  const unit = devicePixelRatio;
  const timeAt = x => min + (max - min) * x / bbox.width;
  pen.save();
  lanes.forEach((lane, core) => {
    const height = bbox.height / lanes.length;
    const box = { ...bbox, top: bbox.top + core * height + LABEL_HEIGHT * unit, height: height - (LABEL_HEIGHT + 2) * unit };
    const columns = Array.from({ length: bbox.width }, (unused, x) => column(lane, timeAt(x), timeAt(x + 1)));
    paintStates(pen, columns, box);
    paintEvents(pen, columns, box, unit);
    paintThreads(pen, columns, box, unit);
  });
  pen.restore();
  holder.dataset.shown = `${Math.round(min)} ${Math.round(max)}`;
}

const timeline = chartIn(holder, {
  height: 80 + LANE_HEIGHT * lanes.length,
  padding: [4, 36, 0, 0],
  cursor: { y: false, points: { show: false } },
  scales: { x: { time: false }, y: { dir: -1, range: [0, lanes.length] } },
  axes: [
    axis('cycles', { space: 110, grid: { show: false } }),
    axis(null, {
      size: 66, grid: { show: false }, ticks: { show: false },
      splits: lanes.map((lane, core) => core + 0.5 + LABEL_HEIGHT / LANE_HEIGHT / 2),
      values: lanes.map((lane, core) => 'core ' + core),
    }),
  ],
  series: [{}, { paths: () => null, points: { show: false } }],
  hooks: { draw: [paint] },
}, [[0, END], [0, 0]]);

document.querySelectorAll('.zoom button').forEach(button => button.addEventListener('click', () => {
  const { min, max } = timeline.scales.x;
  const span = Math.min(END, Math.max(8, (max - min) * (button.dataset.zoom ?? 1)));
  const centre = (min + max) / 2 + span * (button.dataset.pan ?? 0);
  const start = Math.max(0, Math.min(END - span, centre - span / 2));
  timeline.setScale('x', { min: start, max: start + span });
}));
