"use strict";

const study = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const whole = (value) => value.toLocaleString("en-US");
const ratio = (value) => `${value.toFixed(2)}\u00d7`;
const brief = (value) => value.toPrecision(3);
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

function showStandings() {
  const columns = [
    { title: "Rank", value: (setup) => study.setups.indexOf(setup) + 1, format: whole },
    { title: "Setup", value: (setup) => setup.label },
    { title: "Tried", value: (setup) => setup.standing.tried, format: whole },
    { title: "Solved", value: (setup) => setup.standing.solved, format: whole },
    { title: "Fastest on", value: (setup) => setup.standing.wins, format: whole },
    { title: "Time ratio", value: (setup) => setup.standing.timeRatio, format: ratio },
    { title: "Inner iteration ratio", value: (setup) => setup.standing.krylovRatio, format: ratio },
  ];
  addTable(byId("standings"), "standings", columns, study.setups);
  addProfile(byId("profiles"), study, "Performance profile: time", (cell) => cell.timeRatio);
  addProfile(byId("profiles"), study, "Performance profile: inner iterations", (cell) => cell.krylovRatio);
}

function showProblem() {
  const index = byId("problem").selectedIndex;
  const cells = study.cells.filter((cell) => cell.problem === index).sort((a, b) => a.setup - b.setup);
  const plots = byId("details");
  byId("description").textContent = study.problems[index].description;
  clearPlots(plots);
  addByIteration(plots, study, cells, "Inner iterations", "Inner iterations", (step) => step.inner);
  addByIteration(plots, study, cells, "Condition estimate", "Largest over smallest eigenvalue", (step) => step.condition);
  addResiduals(plots, study, cells, Number(byId("phase").value));
  addTimes(plots, study, cells);
  addSparsity(plots, study.problems[index].sparsity);
}

const CELL_KEY = [
  { title: "Problem", value: (cell) => study.problems[cell.problem].name },
  { title: "Setup", value: (cell) => study.setups[cell.setup].label },
];

function showCosts() {
  const over = (value, unit) => (value === null ? null : value / unit);
  const columns = [
    ...CELL_KEY,
    { title: "Set-up (s)", value: (cell) => cell.found.setUpSeconds, format: brief },
    { title: "Application (s)", value: (cell) => cell.costs.applySeconds, format: brief },
    { title: "Set-up work", value: (cell) => cell.costs.setUpWork, format: (value) => value.toExponential(2) },
    { title: "Solve work", value: (cell) => cell.costs.solveWork, format: (value) => value.toExponential(2) },
    { title: "Nonzeros", value: (cell) => cell.costs.nonzeros, format: whole },
    { title: "Memory (MB)", value: (cell) => over(cell.costs.bytes, 1e6), format: brief },
    { title: "Gives out at", value: (cell) => cell.costs.givesOutAt, format: whole },
  ];
  addTable(byId("costs"), "preconditioners", columns, study.cells);
}

function showRuns() {
  const ifRepeated = (times, value) => (times.count > 1 ? value : null);
  const columns = [
    ...CELL_KEY,
    { title: "Status", value: (cell) => cell.found.status },
    { title: "Objective", value: (cell) => cell.found.objective, format: (value) => value.toPrecision(9) },
    { title: "Error", value: (cell) => cell.found.error, format: (value) => value.toExponential(1) },
    { title: "Outer", value: (cell) => cell.found.iterations, format: whole },
    { title: "Inner", value: (cell) => cell.found.krylovIterations, format: whole },
    { title: "Seconds", value: ({ times }) => times.median, format: brief },
    { title: "Low", value: ({ times }) => ifRepeated(times, times.low), format: brief },
    { title: "High", value: ({ times }) => ifRepeated(times, times.high), format: brief },
    { title: "Timings", value: ({ times }) => times.count, format: whole },
    { title: "Remark", value: (cell) => cell.found.message },
  ];
  addTable(byId("runs"), "runs", columns, study.cells);
}

function showConditions() {
  const conditions = study.conditions.map(({ name, value }) => `${name}: ${value}`).join("; ");
  const platforms = study.platforms.map(
    (at) => `Slackline ${at.slackline} on ${at.java}, ${at.system}, ${at.processors} processors ${at.processor}`,
  );
  const credit = "Plots by Apache ECharts, under the Apache License 2.0.";
  byId("conditions").append(...[conditions, ...platforms, credit].map((text) => element("p", text)));
}

byId("verdict").textContent = study.verdict;
byId("scope").textContent = `${counted(study.problems.length, "problem")}, ${counted(study.setups.length, "setup")}.`;
byId("versions").hidden = !study.setups.some(({ label }) => label.includes("@"));
byId("comparison").hidden = study.setups.length < 2;
if (study.setups.length > 1) {
  showStandings();
}
if (study.problems.length > 0) {
  byId("problem").append(...study.problems.map(({ name }) => element("option", name)));
  byId("problem").addEventListener("change", showProblem);
  byId("phase").addEventListener("change", showProblem);
  showProblem();
}
showCosts();
showRuns();
showConditions();
