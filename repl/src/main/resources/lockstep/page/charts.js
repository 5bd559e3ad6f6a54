// What the pages with charts share.
'use strict';

const FONT = '14px system-ui, sans-serif';

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue('--' + name).trim();
}

function axis(label, more) {
  const lines = { stroke: colour('rule'), width: 1 };
  return { label, font: FONT, labelFont: FONT, labelSize: 22, stroke: colour('ink'), grid: lines, ticks: lines, ...more };
}

/** Makes a chart that stays as wide as its parent. */
function chartIn(parent, options, data) {
  const chart = new uPlot({ width: parent.clientWidth, legend: { show: false }, ...options }, data, parent);
  addEventListener('resize', () => chart.setSize({ width: parent.clientWidth, height: options.height }));
  return chart;
}
