"""Times the same pairs and lookups in NLTK, in wn and through a server, and prints the figures as JSON.

It runs in a folder with a wordnet as Princeton's files in `dict`, and as WN-LMF in `en.xml`. `prepare` chooses the
inputs. The server is then started anew, so that `measure` is the first to ask it.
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


def look_up(forms):
    return [result.get('synsets', []) for part in slices(forms) for result in hydra.batch('Lookup', forms=part)]


def same_synsets(reader, names, synsets):
    return set(map(reader.synset, names)) == set(synsets)


def prepare():
    """Random pairs of nouns, and the running words of definitions, but for those that NLTK lemmatises otherwise."""
    random.seed(2012)
    wn.add('en.xml', progress_handler=None)
    reader = Reader('dict')
    synsets = list(reader.all_synsets())
    nouns = [synset.name() for synset in synsets if synset.pos() == 'n']
    text = re.findall('[a-z]+', ' '.join(each.definition() for each in random.sample(synsets, COUNT // 5)).lower())
    forms = sorted(set(text))
    agreed = {form for form, names in zip(forms, look_up(forms)) if same_synsets(reader, names, reader.synsets(form))}
    words = [word for word in text if word in agreed]
    pairs = [(random.choice(nouns), random.choice(nouns)) for _ in range(COUNT)]
    with open('inputs.json', 'w') as file:
        json.dump({'pairs': pairs, 'words': words[:COUNT]}, file)
    return {'leftOut': 1 - len(words) / len(text)}


def measure_pairs(pairs):
    ours, hydra_ms = twice(lambda: [
        result['wup'] for part in slices(pairs)
        for result in hydra.batch('Compare', a=[a for a, _ in part], b=[b for _, b in part], measures=['wup'])])
    reader = Reader('dict')
    theirs, nltk_ms = twice(lambda: [reader.synset(a).wup_similarity(reader.synset(b)) for a, b in pairs])
    equal = sum(abs(a - b) < 1e-12 for a, b in zip(ours, theirs, strict=True))
    return {'hydra': hydra_ms, 'peers': {'NLTK': nltk_ms}, 'equal': equal}


def measure_words(words):
    ours, hydra_ms = twice(lambda: look_up(words))
    reader = Reader('dict')
    theirs, nltk_ms = twice(lambda: [reader.synsets(word) for word in words])
    wordnet = wn.Wordnet()
    wordnet.lemmatizer = Morphy(wordnet)
    _, wn_ms = twice(lambda: [wordnet.synsets(word) for word in words])
    equal = sum(same_synsets(reader, *both) for both in zip(ours, theirs, strict=True))
    return {'hydra': hydra_ms, 'peers': {'NLTK': nltk_ms, 'wn': wn_ms}, 'equal': equal}


def measure(part):
    with open('inputs.json') as file:
        inputs = json.load(file)[part]
    return {'pairs': measure_pairs, 'words': measure_words}[part](inputs)


wn.config.data_directory = 'wn-data'
print(json.dumps(prepare() if sys.argv[1] == 'prepare' else measure(sys.argv[2])))
