<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource>
<Lexicon id="more" label="More flaws" language="en" email="a@b.c" license="x" version="1">
<LexicalEntry id="e1"><Lemma writtenForm="over" partOfSpeech="n"/><Sense id="s1" synset="a"><SenseRelation relType="also" target="b"/></Sense></LexicalEntry>
<LexicalEntry id="e2"><Lemma writtenForm="under" partOfSpeech="n"/><Sense id="s2" synset="b"><SenseRelation relType="pertainym" target="s1"/><SenseRelation relType="antonym" target="lost"/></Sense></LexicalEntry>
<LexicalEntry id="e3"><Lemma writtenForm="double" partOfSpeech="n"/><Sense id="s3" synset="c"/></LexicalEntry>
<Synset id="a" ili="i35545" partOfSpeech="n"><Definition>upside down</Definition><Definition> </Definition><SynsetRelation relType="hypernym" target="b"/></Synset>
<Synset id="b" ili="i35546" partOfSpeech="n"><Definition>downside up</Definition></Synset>
<Synset id="c" ili="i35546" partOfSpeech="n"><Definition>the same concept</Definition><ILIDefinition status="old">one that is not needed</ILIDefinition><SynsetRelation relType="similar" target="b"/></Synset>
</Lexicon>
</LexicalResource>
