"use strict";

const LATEX_SPELLINGS = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
  "\u00d7": "$\\times$",
};

function save(text, title, suffix, type) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = `${title.toLowerCase().replace(/\W+/g, "-")}.${suffix}`;
  link.click();
}

// Numbers keep all their digits. A text that a spreadsheet would run as a formula gets an apostrophe in front.
function csvCell(value) {
  if (typeof value !== "string") {
    return value ?? "";
  }
  const inert = /^\s*[=+\-@']/.test(value) ? `'${value}` : value;
  return `"${inert.replaceAll('"', '""')}"`;
}

function csvOf(columns, rows) {
  const lines = [columns.map(({ title }) => title), ...rows.map((row) => columns.map(({ value }) => value(row)))];
  return lines.map((cells) => `${cells.map(csvCell).join(",")}\n`).join("");
}

function latexText(text) {
  return text.replace(/[\\~^<>|[*\u00d7&%$#_{}]/g, (sign) => LATEX_SPELLINGS[sign] ?? `\\${sign}`);
}

// Numbers are as the page shows them. The table needs no package.
function latexOf(columns, rows) {
  const line = (cells) => `${cells.map(latexText).join(" & ")} \\\\`;
  return [
    `\\begin{tabular}{${columns.map(({ format }) => (format ? "r" : "l")).join("")}}`,
    "\\hline",
    line(columns.map(({ title }) => title)),
    "\\hline",
    ...rows.map((row) => line(columns.map((column) => cellText(column, row)))),
    "\\hline",
    "\\end{tabular}\n",
  ].join("\n");
}
