"""Tokens, sentences and entities from spaCy. It needs: pip install dkpro-cassis spacy"""

import spacy

PREFIX = "spanlight.text."
ENTITY_TYPES = {"PERSON": "Person", "PER": "Person", "ORG": "Organization", "GPE": "Location", "LOC": "Location"}


class SpacyAnnotator:
    def initialize(self, context):
        self.nlp = spacy.load(context.parameter("Model"))
        if not any("token.is_sent_start" in self.nlp.get_pipe_meta(name).assigns for name in self.nlp.pipe_names):
            self.nlp.add_pipe("sentencizer", first=True)
        if patterns := context.parameter("Patterns"):
            # The ruler comes last, so it must be allowed to correct a trained recognizer.
            self.nlp.add_pipe("entity_ruler", "patterns", config={"overwrite_ents": True}).from_disk(patterns)

    def process(self, cas):
        # spaCy and cassis both count code points, so offsets pass as they are.
        def add(type_name, begin, end, **features):
            cas.add(cas.typesystem.get_type(type_name)(begin=begin, end=end, **features))

        doc = self.nlp(cas.sofa_string or "")
        for token in doc:
            if not token.is_space:
                end = token.idx + len(token)
                add(PREFIX + "Token", token.idx, end, lemma=token.lemma_ or None, pos=token.pos_ or None)
        for sentence in doc.sents:
            if words := [token for token in sentence if not token.is_space]:
                add(PREFIX + "Sentence", words[0].idx, words[-1].idx + len(words[-1]))
        for entity in doc.ents:
            add("spanlight.spacy.Entity", entity.start_char, entity.end_char, label=entity.label_)
            if entity.label_ in ENTITY_TYPES:
                add(PREFIX + ENTITY_TYPES[entity.label_], entity.start_char, entity.end_char, name=entity.text)
