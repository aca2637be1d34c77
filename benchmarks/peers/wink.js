// Prints what wink-nlp makes of text.txt, as sentences of [text, tag, lemma]. Then, for each line of input, the seconds of one pass.
const fs = require('fs');
const nlp = require('wink-nlp')(require('wink-eng-lite-web-model'), ['sbd', 'pos', 'ner']);

const text = fs.readFileSync('text.txt', 'utf8');
const { its } = nlp;

const sentences = [];
nlp.readDoc(text).sentences().each(sentence => {
  const words = [];
  sentence.tokens().each(token => words.push([token.out(), token.out(its.pos), token.out(its.lemma)]));
  sentences.push(words);
});
console.log(JSON.stringify(sentences));

require('readline').createInterface({ input: process.stdin }).on('line', () => {
  const start = performance.now();
  const document = nlp.readDoc(text);
  document.tokens().out(its.pos);
  document.tokens().out(its.lemma);
  document.entities().out();
  console.log((performance.now() - start) / 1000);
});
