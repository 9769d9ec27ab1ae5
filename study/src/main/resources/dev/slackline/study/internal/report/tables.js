"use strict";

// All text enters the page through textContent, so a name can never be markup.
function element(tag, text = "", className = "") {
  const node = document.createElement(tag);
  node.textContent = text;
  node.className = className;
  return node;
}

// Missing values go last, in either direction.
function compareValues(one, other, sign) {
  if (one === null || other === null) {
    return (one === null) - (other === null);
  }
  return sign * (typeof one === "string" ? one.localeCompare(other) : one - other);
}

// A column has a title and a value function. One of numbers also has a format. An export has the order shown.
function addTable(parent, title, columns, rows) {
  const buttons = parent.appendChild(element("p", "", "exports"));
  const table = parent.appendChild(element("div", "", "scroll")).appendChild(element("table"));
  const headings = table.createTHead().insertRow();
  const body = table.createTBody();
  let shown = rows;
  const show = (ordered) => {
    shown = ordered;
    body.replaceChildren(...shown.map((row) => tableRow(columns, row)));
  };
  const offer = (label, action) => buttons.appendChild(element("button", label)).addEventListener("click", action);
  offer("Save CSV", () => save(csvOf(columns, shown), title, "csv", "text/csv"));
  offer("Save LaTeX", () => save(latexOf(columns, shown), title, "tex", "text/x-tex"));
  for (const column of columns) {
    const heading = headings.appendChild(element("th", "", column.format ? "number" : ""));
    heading.appendChild(element("button", column.title)).addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      [...headings.children].forEach((each) => each.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      show([...rows].sort((one, other) => compareValues(column.value(one), column.value(other), sign)));
    });
  }
  show(rows);
}

function cellText({ value, format }, row) {
  const content = value(row);
  return content === null ? "" : (format ?? String)(content);
}

function tableRow(columns, row) {
  const cells = columns.map((column) => element("td", cellText(column, row), column.format ? "number" : ""));
  const line = element("tr");
  line.append(...cells);
  return line;
}
