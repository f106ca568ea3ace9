"""Times the same pairs and lookups in NLTK, in wn and through a server, and prints the figures as JSON.

Arguments: a folder of Princeton's files, the same wordnet as WN-LMF, and a folder for wn's database.
"""
import json
import random
import re
import sys
import time

import nltk
import wn
from nltk.corpus.reader import WordNetCorpusReader
from wn.morphy import Morphy

import hydra

COUNT = 100_000
BATCH = 10_000


class Reader(WordNetCorpusReader):
    def __init__(self, folder):
        nltk.data.path.append(folder)
        super().__init__(folder, None)

    def map_wn(self, version='wordnet'):
        return None


def twice(work):
    """Its answer, and the milliseconds that it takes at first asking and again."""
    times = []
    for _ in range(2):
        started = time.perf_counter()
        answer = work()
        times.append(1000 * (time.perf_counter() - started))
    return answer, times


def slices(items):
    return [items[at:at + BATCH] for at in range(0, len(items), BATCH)]


def measure_pairs(folder, names):
    pairs = [(random.choice(names), random.choice(names)) for _ in range(COUNT)]
    reader = Reader(folder)
    theirs, nltk_ms = twice(lambda: [reader.synset(a).wup_similarity(reader.synset(b)) for a, b in pairs])
    ours, hydra_ms = twice(lambda: [
        result['wup'] for part in slices(pairs)
        for result in hydra.batch('Compare', a=[a for a, _ in part], b=[b for _, b in part], measures=['wup'])])
    different = [pair for pair, a, b in zip(pairs, ours, theirs, strict=True) if abs(a - b) > 1e-12]
    return {'hydra': hydra_ms, 'nltk': nltk_ms, 'different': different}


def measure_lookups(folder, forms):
    reader = Reader(folder)
    wordnet = wn.Wordnet()
    wordnet.lemmatizer = Morphy(wordnet)
    theirs, nltk_ms = twice(lambda: [reader.synsets(form) for form in forms])
    _, wn_ms = twice(lambda: [wordnet.synsets(form) for form in forms])
    ours, hydra_ms = twice(lambda: [
        result.get('synsets', []) for part in slices(forms) for result in hydra.batch('Lookup', forms=part)])
    answers = dict(zip(forms, zip(ours, theirs, strict=True)))
    different = {form for form, (names, synsets) in answers.items() if set(map(reader.synset, names)) != set(synsets)}
    return {'hydra': hydra_ms, 'nltk': nltk_ms, 'wn': wn_ms, 'different': [form for form in forms if form in different]}


def main(folder, lmf, database):
    random.seed(2012)
    wn.config.data_directory = database
    if not wn.lexicons():
        wn.add(lmf, progress_handler=None)
    synsets = list(Reader(folder).all_synsets())
    nouns = [synset.name() for synset in synsets if synset.pos() == 'n']
    glosses = ' '.join(synset.definition() for synset in random.sample(synsets, COUNT // 5))
    text = re.findall('[a-z]+', glosses.lower())[:COUNT]
    del synsets
    print(json.dumps({'pairs': measure_pairs(folder, nouns), 'lookups': measure_lookups(folder, text)}))


main(*sys.argv[1:])
