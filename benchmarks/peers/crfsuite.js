// Trains CRFsuite on train.jsonl and tags test.jsonl. Prints [accuracy, seconds to train, seconds for a pass of tagging].
const fs = require('fs');
const { Trainer, Tagger } = require('crfsuite');

const read = file => fs.readFileSync(file, 'utf8').trimEnd().split('\n').map(line => JSON.parse(line));
const seconds = work => {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
};

const model = process.argv[2];
const trainer = new Trainer();
trainer.set_params({ c1: 0.1, c2: 0.05, max_iterations: 100, 'feature.possible_transitions': 1 });
read('train.jsonl').forEach(([items, tags]) => trainer.append(items, tags));
const training = seconds(() => trainer.train(model));

const tagger = new Tagger();
tagger.open(model);
const test = read('test.jsonl');
const outcomes = test.flatMap(([items, tags]) => tagger.tag(items).map((tag, index) => tag === tags[index]));
const passes = Array.from({ length: 9 }, () => seconds(() => test.forEach(([items]) => tagger.tag(items)))).sort((a, b) => a - b);
console.log(JSON.stringify([outcomes.filter(Boolean).length / outcomes.length, training, passes[4]]));
