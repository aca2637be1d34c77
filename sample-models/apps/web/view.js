// Shows what the server makes of the text box. Text reaches the page only as text nodes, so markup in it stays text.
const DOUBTFUL = 0.8;
const PAUSE_MS = 120;
const [box, redacts, statusLine, legend, view] = ["#text", "#redact", "#status", ".legend", "main"].map(selector => document.querySelector(selector));

function element(name, classes, ...children) {
  const made = document.createElement(name);
  made.classList.add(...classes.filter(Boolean));
  made.append(...children);
  return made;
}

function labelled(name, classes, content, label, confidence = 1) {
  const isDoubtful = confidence < DOUBTFUL;
  const caption = element("small", [], isDoubtful ? `${label} ${Math.round(100 * confidence)}%` : label);
  const made = element(name, [...classes, isDoubtful && "doubt"], ...content, caption);
  made.dataset.label = label;
  return made;
}

function wordBox(sentence, index) {
  const word = sentence.words[index];
  const phrase = sentence.nounPhrases.find(span => span.firstToken <= index && index < span.firstToken + span.tokenCount);
  const place = phrase ? ["phrase", index === phrase.firstToken && "first", index === phrase.firstToken + phrase.tokenCount - 1 && "last"] : [];
  const made = labelled("span", ["word", ...place], [element("span", [], word.form)], word.tag, word.confidence);
  made.title = word.features === "_" ? word.lemma : `${word.lemma} ${word.features}`;
  return made;
}

// The words from one index up to another, with the text's own white space between them.
function wordBoxes(text, sentence, first, end) {
  return sentence.words.slice(first, end).flatMap((word, offset) => {
    const next = sentence.words[first + offset + 1];
    return [wordBox(sentence, first + offset), first + offset + 1 < end ? text.slice(word.start + word.length, next.start) : ""];
  });
}

function entityBox(entity, words) {
  const made = labelled("mark", [], words, entity.type, entity.confidence);
  if (entity.value !== undefined) {
    const range = entity.to === undefined ? `${entity.value}` : `${entity.value} to ${entity.to}`;
    made.append(element("small", ["value"], `${range} ${entity.currency ?? ""}`.trim()));
  }

  return made;
}

// A level from 1 for each word's arc, which clears the shorter ones under it.
function arcLevels(words) {
  const [levels, overGaps] = [words.map(() => 0), words.map(() => 0)];
  const arcs = words.map((word, index) => ({ index, first: Math.min(index, word.head), last: Math.max(index, word.head) }));
  for (const { index, first, last } of arcs.filter(arc => arc.first >= 0).sort((a, b) => a.last - a.first - (b.last - b.first))) {
    levels[index] = Math.max(...overGaps.slice(first, last)) + 1;
    overGaps.fill(levels[index], first, last);
  }

  return levels;
}

// The style sheet says how the grid is laid out.
function treeBox(words) {
  const levels = arcLevels(words);
  const row = Math.max(...levels) + 2;
  const cells = words.flatMap((word, index) => {
    const [kind, top, first, last] = word.head < 0 ? ["root", 1, index, index]
      : word.head > index ? ["back", row - levels[index], index, word.head]
      : ["ahead", row - levels[index], word.head, index];
    const arc = element("span", ["arc", kind], element("small", [], word.relation));
    const cell = element("span", [], labelled("span", ["word"], [element("span", [], word.form)], word.tag));
    arc.style.gridArea = `${top} / ${3 * first + 2} / ${row} / ${3 * last + 2}`;
    cell.style.gridArea = `${row} / ${3 * index + 1} / span 1 / span 2`;
    return [arc, cell];
  });
  const made = element("span", ["tree"], element("span", [], ...cells));
  made.tabIndex = 0;
  return made;
}

function show(text, sentences) {
  const paragraph = element("p", []);
  paragraph.dir = "auto";
  let shown = sentences[0]?.start ?? 0;
  for (const sentence of sentences) {
    for (let first = 0, end; first < sentence.words.length; first = end) {
      const entity = sentence.entities.find(span => span.firstToken === first);
      end = first + (entity?.tokenCount ?? 1);
      const words = wordBoxes(text, sentence, first, end);
      paragraph.append(text.slice(shown, sentence.words[first].start));
      paragraph.append(...(entity ? [entityBox(entity, words)] : words));
      shown = sentence.words[end - 1].start + sentence.words[end - 1].length;
    }

    paragraph.append(sentence.words.length > 1 ? treeBox(sentence.words) : "");
  }

  view.replaceChildren(paragraph);
  showLegend(sentences);
}

function showRedacted(text) {
  const paragraph = element("p", ["redacted"], text);
  paragraph.dir = "auto";
  view.replaceChildren(paragraph);
  legend.replaceChildren();
}

function showLegend(sentences) {
  const distinct = labels => [...new Set(labels)].sort();
  const types = distinct(sentences.flatMap(sentence => sentence.entities.map(entity => entity.type)));
  const tags = distinct(sentences.flatMap(sentence => sentence.words.map(word => word.tag)));
  legend.replaceChildren(
    ...types.map(type => element("li", [], labelled("mark", [], [], type))),
    ...tags.map(tag => labelled("li", [], [], tag)),
    element("li", ["phrase"], "noun phrase"),
    element("li", ["doubt"], `less than ${100 * DOUBTFUL}% sure`));
}

let request, timer;

async function analyse() {
  // The server would take a first U+FEFF for a byte order mark, and its offsets would be one short.
  const text = box.value.replace(/^\uFEFF+/, "");
  request?.abort();
  request = new AbortController();
  try {
    const response = await fetch(redacts.checked ? "redact" : "analyze", { method: "POST", body: text, signal: request.signal });
    if (!response.ok) {
      throw new Error(await response.text() || response.statusText);
    }

    if (redacts.checked) {
      showRedacted(await response.text());
    } else {
      show(text, await response.json());
    }

    statusLine.textContent = "";
  } catch (error) {
    if (error.name !== "AbortError") {
      statusLine.textContent = error.message;
    }
  }
}

box.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(analyse, PAUSE_MS);
});
redacts.addEventListener("change", analyse);
analyse();
