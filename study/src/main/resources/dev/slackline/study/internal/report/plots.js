"use strict";

// Okabe and Ito's colours, which colour-blind readers can tell apart, and three more.
const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#000000",
  "#8c6d31",
  "#7b4fa3",
  "#888888",
];
const DASHES = ["solid", [7, 4], [2, 3], [10, 3, 2, 3], [14, 6], [10, 3, 2, 3, 2, 3]];
const FONT = { fontFamily: "Helvetica, Arial, sans-serif", fontSize: 13, color: "#000" };
const SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079\u207b";
const MOST_TICKS = 8;
const WIDTH = Math.max(300, Math.min(570, document.documentElement.clientWidth - 48));
const HEIGHT = 340;
const LEGEND_LINE = 22;
const TOOLTIP = { trigger: "axis", renderMode: "richText", confine: true };
const MARGINS = { left: 66, right: 20, top: 14 };

function powerLabel(exponent) {
  const raise = (digit) => SUPERSCRIPTS["0123456789-".indexOf(digit)];
  return "10" + [...String(exponent)].map(raise).join("");
}

function axis(name, nameGap, extras = {}) {
  return {
    type: "value",
    name,
    nameGap,
    nameLocation: "middle",
    nameTextStyle: FONT,
    axisLine: { show: true, onZero: false, lineStyle: { color: "#000" } },
    axisTick: { show: true },
    axisLabel: FONT,
    splitLine: { lineStyle: { color: "#e6e6e6" } },
    ...extras,
  };
}

// The library's own logarithmic axis fails below 1e-10, so the plots hold logarithms on a plain one.
function wholeTicks(exponents) {
  const least = Math.floor(exponents.reduce((a, b) => Math.min(a, b), Infinity));
  const most = Math.max(least + 1, Math.ceil(exponents.reduce((a, b) => Math.max(a, b), -Infinity)));
  const interval = Math.ceil((most - least) / MOST_TICKS);
  return { min: interval * Math.floor(least / interval), max: interval * Math.ceil(most / interval), interval };
}

function addLogPlot(parent, title, xName, yName, series) {
  for (const each of series) {
    each.data = each.data.filter(([, y]) => y > 0).map(([x, y]) => [x, Math.log10(y)]);
    each.symbol = each.data.length === 1 ? "circle" : "none";
  }
  const ticks = wholeTicks(series.flatMap((each) => each.data.map(([, y]) => y)));
  addPlot(parent, title, {
    xAxis: axis(xName, 30, { minInterval: 1 }),
    yAxis: axis(yName, 46, { ...ticks, axisLabel: { ...FONT, formatter: powerLabel } }),
    tooltip: { ...TOOLTIP, valueFormatter: (exponent) => (10 ** exponent).toPrecision(3) },
    series,
  });
}

function line(setup, points, extras = {}) {
  const color = COLOURS[setup.colour % COLOURS.length];
  return {
    type: "line",
    name: setup.label,
    data: points,
    symbol: "none",
    symbolSize: 7,
    itemStyle: { color },
    lineStyle: { color, width: 1.8, type: DASHES[setup.style % DASHES.length] },
    ...extras,
  };
}

// The library lays the legend out, but its height has to be known beforehand.
function legendHeight(series) {
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `12px ${FONT.fontFamily}`;
  let lines = 1;
  let used = 0;
  for (const { name } of series) {
    const width = ruler.measureText(name).width + 48;
    lines += used > 0 && used + width > WIDTH - 20 ? 1 : 0;
    used = used + width > WIDTH - 20 ? width : used + width;
  }
  return lines * LEGEND_LINE + 8;
}

function saveSvg(holder, title) {
  const text = new XMLSerializer().serializeToString(holder.querySelector("svg"));
  save(text, title, "svg", "image/svg+xml");
}

// Adds a figure with a button that saves it. A plot with nothing to show is left out.
function addPlot(parent, title, option, { height = HEIGHT, hasLegend = true } = {}) {
  const series = option.series.filter((each) => each.data.length > 0);
  series.sort((one, other) => (one.type === "line" ? one.name.localeCompare(other.name) : 0));
  if (series.length === 0) {
    return;
  }
  const figure = parent.appendChild(element("figure"));
  const button = figure.appendChild(element("figcaption", title)).appendChild(element("button", "Save SVG"));
  const holder = figure.appendChild(element("div", "", "plot"));
  const legend = hasLegend ? legendHeight(series) : 0;
  echarts.init(holder, null, { renderer: "svg", width: WIDTH, height: height + legend }).setOption({
    animation: false,
    backgroundColor: "#fff",
    legend: {
      show: hasLegend,
      top: height,
      itemWidth: 32,
      itemHeight: 10,
      // A marker would hide a line's dashes.
      itemStyle: { opacity: series[0].type === "line" ? 0 : 1 },
      textStyle: { ...FONT, fontSize: 12 },
    },
    tooltip: { ...TOOLTIP, show: hasLegend },
    ...option,
    grid: { ...MARGINS, bottom: legend + 50, ...option.grid },
    series,
  });
  button.addEventListener("click", () => saveSvg(holder, title));
}

function clearPlots(parent) {
  parent.querySelectorAll(".plot").forEach((holder) => echarts.dispose(holder));
  parent.replaceChildren();
}

// Dolan and More: the share of the problems that a setup solves within a factor of the best.
function addProfile(parent, study, title, ratioOf) {
  const known = study.cells.map(ratioOf).filter((ratio) => ratio !== null);
  const ticks = wholeTicks([0, ...known.map((ratio) => Math.log2(1.05 * ratio))]);
  const series = study.setups.map((setup, index) => {
    const own = study.cells.filter((cell) => cell.setup === index).map(ratioOf);
    const ratios = own.filter((ratio) => ratio !== null).sort((a, b) => a - b);
    const share = (limit) => ratios.filter((ratio) => ratio <= limit).length / study.problems.length;
    const points = [1, ...ratios, 2 ** ticks.max].map((ratio) => [Math.log2(ratio), share(ratio)]);
    return line(setup, ratios.length > 0 ? points : [], { step: "end" });
  });
  addPlot(parent, title, {
    xAxis: axis("Factor from the best", 30, {
      ...ticks,
      axisLabel: { ...FONT, formatter: (exponent) => String(2 ** exponent) },
      axisPointer: { label: { formatter: ({ value }) => (2 ** value).toPrecision(3) } },
    }),
    yAxis: axis("Share of problems", 40, { min: 0, max: 1 }),
    series,
  });
}

function addByIteration(parent, study, cells, title, name, figureOf) {
  const series = cells.map((cell) => {
    const points = cell.steps.map((step) => [step.iteration, figureOf(step)]);
    return line(study.setups[cell.setup], points);
  });
  if (cells.some((cell) => cell.steps.length > 1)) {
    addLogPlot(parent, title, "Outer iteration", name, series);
  }
}

function addResiduals(parent, study, cells, phase) {
  const series = cells.map((cell) => {
    const curve = cell.curves[Math.min(phase, cell.curves.length - 1)] ?? { steps: [] };
    const points = curve.steps.map((step, k) => [step, curve.ratios[k]]);
    return line(study.setups[cell.setup], points);
  });
  addLogPlot(parent, "Residual curves", "Inner iteration", "Residual over the first", series);
}

// A bar for each setup, in parts that each have a name, a colour and a function of the cell.
function addBars(parent, study, cells, title, parts) {
  const status = ({ ending, status }) => (ending === "SOLVED" ? "" : ` (${status})`);
  const series = parts.map(([name, color, secondsOf]) => ({
    type: "bar",
    name,
    stack: "time",
    barMaxWidth: 22,
    itemStyle: { color },
    data: cells.map((cell) => Math.max(0, secondsOf(cell))),
  }));
  const option = {
    grid: { left: 8, containLabel: true, bottom: legendHeight(series) + 28 },
    xAxis: axis("Seconds", 30, { splitNumber: WIDTH < 500 ? 2 : 4 }),
    yAxis: axis("", 0, {
      type: "category",
      inverse: true,
      data: cells.map(({ setup, found }) => study.setups[setup].label + status(found)),
      axisLabel: { ...FONT, fontSize: 12, interval: 0, width: WIDTH / 2, overflow: "truncate" },
    }),
    series,
  };
  addPlot(parent, title, option, { height: Math.max(HEIGHT, 18 * cells.length + 60) });
}

function addTimes(parent, study, cells) {
  const timed = cells.filter((cell) => cell.found.seconds !== null);
  addBars(parent, study, timed, "Where the time goes", [
    ["Set-up", COLOURS[4], ({ found }) => found.setUpSeconds],
    ["Application", COLOURS[1], ({ costs }) => costs.applySeconds],
    ["Rest of the solves", COLOURS[0], ({ found, costs }) => found.solveSeconds - costs.applySeconds],
    ["Outer method", "#bbbbbb", ({ found }) => found.seconds - found.setUpSeconds - found.solveSeconds],
  ]);
  const repeated = timed.filter((cell) => cell.times.count > 1);
  addBars(parent, study, repeated, "Spread of the timings", [
    ["Up to the low", "#d5dbe1", ({ times }) => times.low],
    ["To the median", COLOURS[5], ({ times }) => times.median - times.low],
    ["To the high", COLOURS[0], ({ times }) => times.high - times.median],
  ]);
}

function addSparsity(parent, picture) {
  const [size, ...lines] = picture.split("/");
  if (lines.length === 0 || lines[0].length === 0) {
    return;
  }
  const [rows, columns] = size.split("x").map(Number);
  const height = HEIGHT - MARGINS.top - 50;
  const width = Math.max(height / 2, Math.min(WIDTH - MARGINS.left - MARGINS.right - 10, (height * columns) / rows));
  const cell = { across: columns / lines[0].length, down: rows / lines.length };
  const data = lines.flatMap((text, i) =>
    [...text].flatMap((shade, j) => {
      const opacity = 0.25 + (0.75 * "abcdefghi".indexOf(shade)) / 8;
      return shade === "." ? [] : [{ value: [(j + 0.5) * cell.across, (i + 0.5) * cell.down], itemStyle: { opacity } }];
    }),
  );
  const plain = (max) => ({ min: 0, max, interval: max, splitLine: { show: true, lineStyle: { color: "#000" } } });
  const option = {
    grid: { width },
    xAxis: axis("Column", 30, plain(columns)),
    yAxis: axis("Row", 46, { ...plain(rows), inverse: true }),
    series: [
      {
        type: "scatter",
        symbol: "rect",
        symbolSize: [width / lines[0].length, height / lines.length],
        itemStyle: { color: "#08306b" },
        progressive: 0,
        silent: true,
        data,
      },
    ],
  };
  addPlot(parent, "Sparsity pattern", option, { hasLegend: false });
}
