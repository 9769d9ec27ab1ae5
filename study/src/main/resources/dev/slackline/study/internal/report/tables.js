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

// A column has a title and a value function. One of numbers also has a format.
function fillTable(table, columns, rows) {
  const headings = table.createTHead().insertRow();
  const body = table.createTBody();
  const show = (shown) => body.replaceChildren(...shown.map((row) => tableRow(columns, row)));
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

function tableRow(columns, row) {
  const line = element("tr");
  for (const { value, format } of columns) {
    const content = value(row);
    const text = content === null ? "" : (format ?? String)(content);
    line.append(element("td", text, format ? "number" : ""));
  }
  return line;
}
