"""Runs annotators that are written against dkpro-cassis for Spanlight, one call at a time."""

import json
import os
import sysconfig
import traceback

from spanlight_wire import Reply, Wire

HERE = os.path.dirname(os.path.abspath(__file__))
LIBRARIES = (HERE, "<", *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")))


class Bridge:
    def __init__(self, wire):
        self._wire = wire
        self._type_systems = {}
        self._components = {}

    def answer(self, request):
        # Imported here, so that a missing cassis is the answer to the first call.
        from spanlight_component import Component
        from spanlight_types import Types

        call, key, reply = request.string(), request.int(), Reply("done")
        if call == "types":
            self._type_systems[key] = Types(json.loads(request.string()))
        elif call == "start":
            types = self._type_systems[request.int()]
            self._components[key] = Component(types, json.loads(request.string()), self._wire)
        elif call == "process":
            types = self._type_systems[request.int()]
            self._components[key].process(types, json.loads(request.string()), request, reply)
        elif call == "next":
            self._components[key].next(reply)
        elif call == "reconfigure":
            self._components[key].reconfigure(json.loads(request.string()))
        elif call == "batchProcessComplete":
            self._components[key].call("batch_process_complete")
        elif call == "collectionProcessComplete":
            self._components[key].call("collection_process_complete")
        elif call == "destroy":
            self._components.pop(key).call("destroy")
        return reply


def place_of(error):
    """The innermost line of the user's own code."""
    if isinstance(error, SyntaxError) and error.filename:
        return error.filename, error.lineno or 1
    own = [frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith(LIBRARIES)]
    return (own[-1].filename, own[-1].lineno) if own else (None, 0)


def failure(error):
    causes = [error]
    while causes[-1].__cause__ is not None and causes[-1].__cause__ not in causes:
        causes.append(causes[-1].__cause__)
    message = str(error)
    if causes[-1] is not error:
        message += f" (caused by {type(causes[-1]).__name__}: {causes[-1]})"
    file, line = place_of(error)
    reply = Reply("failed").string(type(error).__name__).string(message)
    return reply.string(file).int(line).string(traceback.format_exc())


def main():
    wire = Wire(int(os.environ["SPANLIGHT_BRIDGE_PORT"]))
    wire.send(Reply(os.environ.pop("SPANLIGHT_BRIDGE_SECRET")))
    bridge = Bridge(wire)
    for request in iter(wire.receive, None):
        try:
            reply = bridge.answer(request)
        except (Exception, SystemExit) as error:
            reply = failure(error)
        wire.send(reply)


if __name__ == "__main__":
    main()
