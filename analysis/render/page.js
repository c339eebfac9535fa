// Sorting and filtering for the list of runs.
"use strict";

for (const box of document.querySelectorAll(".runs")) {
  const body = box.querySelector("tbody");
  const headers = [...box.querySelectorAll("th")];
  const runs = [...body.rows].map((row) => {
    const cells = [...row.cells].map((cell) => cell.textContent);
    return { row, cells, words: cells.join(" ").toLowerCase().split(" ") };
  });

  const search = document.createElement("input");
  search.type = "search";
  search.placeholder = "Filter, for example: real cvc5 d=10 -ok";
  search.setAttribute("aria-label", "Filter the runs");
  const tally = document.createElement("output");
  box.before(search, tally);

  // A term that is a whole word somewhere must match a whole word, so that "sat" is not "unsat"
  // and "d=1" is not "d=10". A leading minus negates.
  const vocabulary = new Set(runs.flatMap((run) => run.words));
  const test = (term) => {
    if (term.length > 1 && term.startsWith("-")) {
      const positive = test(term.slice(1));
      return (run) => !positive(run);
    }
    return vocabulary.has(term)
      ? (run) => run.words.includes(term)
      : (run) => run.words.some((word) => word.includes(term));
  };

  const show = () => {
    const tests = search.value.toLowerCase().split(" ").filter(Boolean).map(test);
    const shown = runs.filter((run) => tests.every((passes) => passes(run)));
    body.replaceChildren(...shown.map((run) => run.row));
    tally.textContent = `${shown.length} of ${runs.length} runs`;
  };

  // Entries without a value come last in both directions.
  const collator = new Intl.Collator("en", { numeric: true });
  const sortBy = (header, column) => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const numeric = header.classList.contains("number");
    const lacks = (text) => (numeric ? Number.isNaN(parseFloat(text)) : text === "");
    runs.sort((left, right) => {
      const [a, b] = [left.cells[column], right.cells[column]];
      if (lacks(a) || lacks(b)) return lacks(a) - lacks(b);
      return sign * (numeric ? parseFloat(a) - parseFloat(b) : collator.compare(a, b));
    });
    show();
  };

  headers.forEach((header, column) => {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    header.append(button);
    header.addEventListener("click", () => sortBy(header, column));
  });
  search.addEventListener("input", show);
  show();
}
