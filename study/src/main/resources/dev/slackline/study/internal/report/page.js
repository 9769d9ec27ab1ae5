"use strict";

const study = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const whole = (value) => value.toLocaleString("en-US");
const ratio = (value) => `${value.toFixed(2)}\u00d7`;
const counted = (count, noun) => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

function verdict() {
  if (study.cells.length === 0) {
    return "No run has finished";
  }
  if (study.cells.length === 1) {
    return `${study.problems[0].name}: ${study.cells[0].found.status}`;
  }
  const { label, standing } = study.setups[0];
  if (standing.solved === 0) {
    return "No setup solved a problem";
  }
  const solved = `solved ${standing.solved} of ${counted(standing.tried, "problem")}`;
  return study.setups.length === 1
    ? `${label} ${solved}`
    : `${label} wins: it ${solved}, and was the fastest on ${standing.wins}`;
}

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
  fillTable(byId("standings"), columns, study.setups);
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

function showRuns() {
  const columns = [
    { title: "Problem", value: (cell) => study.problems[cell.problem].name },
    { title: "Setup", value: (cell) => study.setups[cell.setup].label },
    { title: "Status", value: (cell) => cell.found.status },
    { title: "Objective", value: (cell) => cell.found.objective, format: (value) => value.toPrecision(9) },
    { title: "Error", value: (cell) => cell.found.error, format: (value) => value.toExponential(1) },
    { title: "Outer", value: (cell) => cell.found.iterations, format: whole },
    { title: "Inner", value: (cell) => cell.found.krylovIterations, format: whole },
    { title: "Seconds", value: (cell) => cell.found.seconds, format: (value) => value.toPrecision(3) },
    { title: "Remark", value: (cell) => cell.found.message },
  ];
  fillTable(byId("runs"), columns, study.cells);
}

function showConditions() {
  const conditions = study.conditions.map(({ name, value }) => `${name}: ${value}`).join("; ");
  const platforms = study.platforms.map(
    (at) => `Slackline ${at.slackline} on ${at.java}, ${at.system}, ${at.processors} processors ${at.processor}`,
  );
  const credit = "Plots by Apache ECharts, under the Apache License 2.0.";
  byId("conditions").append(...[conditions, ...platforms, credit].map((text) => element("p", text)));
}

byId("verdict").textContent = verdict();
byId("scope").textContent = `${counted(study.problems.length, "problem")}, ${counted(study.setups.length, "setup")}.`;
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
showRuns();
showConditions();
