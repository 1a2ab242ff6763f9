"""Components for the tests of the Python bridge."""

import os
import time


def mark(cas, begin, end, value):
    cas.add(cas.typesystem.get_type("test.Mark")(begin=begin, end=end, value=str(value)))


class Probe:
    """Marks the text with the value of the expression that the text is."""

    def initialize(self, context):
        self.context = context
        self.word = context.parameter("Word")

    def process(self, cas):
        names = {"self": self, "context": self.context, "cas": cas, "os": os, "time": time, "fail": fail}
        names["make"] = lambda name, **features: cas.typesystem.get_type(name)(**features)
        mark(cas, 0, len(cas.sofa_string), eval(cas.sofa_string, names))

    def batch_process_complete(self):
        self.context.logger.info("batch")

    def collection_process_complete(self):
        self.context.logger.warning("collection")

    def destroy(self):
        self.context.logger.error("destroy")


def fail():
    raise RuntimeError("outer") from KeyError("inner")


class Idle:
    def process(self, cas):
        pass


class Splitter:
    def initialize(self, context):
        self.context = context

    def process(self, cas):
        for part in cas.sofa_string.split("|"):
            output = self.context.new_cas()
            output.sofa_string = part
            mark(output, 0, 1, "split")
            yield output
