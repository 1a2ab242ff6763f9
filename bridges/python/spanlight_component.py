"""A user's annotator, and the context that it is given."""

import importlib
import importlib.util
import inspect
import logging
import re
import sys
from pathlib import Path

from cassis import Cas
from spanlight_reader import CasReader
from spanlight_types import ContractError
from spanlight_wire import Reply
from spanlight_writer import CasWriter

INITIAL_VIEW = "_InitialView"
PARSERS = {"String": str, "Boolean": "true".__eq__, "Integer": int, "Long": int, "Float": float, "Double": float}
LEVELS = [(logging.ERROR, "error"), (logging.WARNING, "warning"), (logging.INFO, "info")]

modules = {}


def import_file(file):
    if file not in modules:
        if not file.is_file():
            raise ContractError(f"the module {file} was not found. A path starts from the descriptor's folder.")
        # Two annotators may be in files of the same name, and spacy.py must not take the place of spacy.
        spec = importlib.util.spec_from_file_location(f"spanlight_annotator_{len(modules)}", file)
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        sys.path.append(str(file.parent))
        # The loader would write __pycache__ beside the file, which may be in the installation.
        exec(spec.loader.source_to_code(file.read_bytes(), str(file)), module.__dict__)
        modules[file] = module
    return modules[file]


def load_class(implementation, folder):
    where, _, name = implementation.rpartition("#") if "#" in implementation else (implementation, "", "")
    if where.endswith(".py"):
        module = import_file(Path(folder, where.replace("\\", "/")).resolve())
    else:
        sys.path.append(folder)
        module = importlib.import_module(where)
    classes = {key: value for key, value in inspect.getmembers(module, inspect.isclass) if hasattr(value, "process")}
    own = [key for key, value in classes.items() if value.__module__ == module.__name__]
    if name in classes or (not name and len(own) == 1):
        return classes[name or own[0]]
    choices = " or ".join(f"{where}#{key}" for key in own)
    advice = f"Write {choices}." if own else "It has none with a process method."
    raise ContractError(f'"{implementation}" names no annotator class. {advice}')


def seen_through(mappings, root):
    """The CAS under the component's names for its views. A mapping of `a` also maps `a.b`, as in UIMA."""

    def outer(name):
        first, dot, rest = name.partition(".")
        return mappings.get(name, mappings.get(first, first) + dot + rest)

    class MappedCas(Cas):
        def get_view(self, name):
            return dressed(root.get_view(outer(name)))

        def create_view(self, name):
            return dressed(root.create_view(outer(name)))

    def dressed(view):
        view.__class__ = MappedCas
        return view

    if not mappings:
        return root
    exists = any(sofa.sofaID == outer(INITIAL_VIEW) for sofa in root.sofas)
    return dressed(root.get_view(outer(INITIAL_VIEW)) if exists else root.create_view(outer(INITIAL_VIEW)))


class LogToSpanlight(logging.Handler):
    def __init__(self, wire):
        super().__init__()
        self._wire = wire

    def emit(self, record):
        level = next((name for least, name in LEVELS if record.levelno >= least), "debug")
        self._wire.send(Reply("log").string(level).string(self.format(record)))


class Context:
    """What a component is given when it starts. It may keep it."""

    def __init__(self, types, setup, wire):
        self.name = setup["name"]
        self.typesystem = types.typesystem
        self.document_name = None
        self.logger = logging.Logger(self.name)
        self.logger.addHandler(LogToSpanlight(wire))
        self._setup = setup
        self._wanted = None
        self._made = {}

    def parameter(self, name, group=None):
        """A parameter's value, or None where it has none."""
        parameters = self._setup["parameters"]
        groups, strategy = dict(parameters["groups"]), parameters.get("searchStrategy")
        while group not in groups and strategy == "language_fallback" and re.search("[-_]", group):
            group = re.sub("[-_][^-_]*$", "", group)
        if group not in groups and strategy in ("language_fallback", "default_fallback"):
            group = parameters.get("defaultGroup", group)
        for key, type_, text in groups.get(group, []):
            if key == name:
                return list(map(PARSERS[type_], text)) if isinstance(text, list) else PARSERS[type_](text)
        return None

    def resource(self, key):
        """The path of the file that is bound to a dependency's key, or None for an optional one without a binding."""
        if key not in self._setup["resources"]:
            raise ContractError(f'the descriptor declares no resource dependency "{key}".')
        file = self._setup["resources"][key]
        return file and Path(file)

    def wants(self, type_or_feature):
        """Whether a type, or a feature given as `Type:feature`, is asked for."""
        name, colon, feature = type_or_feature.partition(":")
        return self._wanted is None or self.typesystem.get_type(name).name + colon + feature in self._wanted

    def new_cas(self):
        """An empty CAS for a multiplier to fill and yield."""
        root = Cas(self.typesystem)
        view = seen_through(self._setup["sofaMappings"], root)
        self._made[id(view)] = (root, view)
        return view


class Component:
    def __init__(self, types, setup, wire):
        self._setup = setup
        self._context = Context(types, setup, wire)
        self._instance = load_class(setup["implementation"], setup["folder"])()
        self.call("initialize", self._context)

    def call(self, method, *arguments):
        result = getattr(self._instance, method)(*arguments) if hasattr(self._instance, method) else None
        if inspect.iscoroutine(result):
            result.close()
            raise ContractError(f"{method}() cannot be async.")
        return result

    def reconfigure(self, parameters):
        self._setup["parameters"] = parameters
        if hasattr(self._instance, "reconfigure"):
            self.call("reconfigure", self._context)
        else:
            self.call("destroy")
            self.call("initialize", self._context)

    def process(self, types, task, request, reply):
        context = self._context
        context.typesystem = types.typesystem
        context.document_name, context._wanted = task.get("document"), task["wanted"]
        context._made.clear()
        self._input = CasReader(types, request)
        self._view = seen_through(self._setup["sofaMappings"], self._input.cas)
        outputs = self.call("process", self._view)
        if inspect.isgenerator(outputs) and not self._setup["outputsNewCases"]:
            raise ContractError("process() yields CASes, so the descriptor must set <outputsNewCASes> to true.")
        self._outputs = iter(outputs or ()) if self._setup["outputsNewCases"] else iter(())
        self.next(reply)

    def next(self, reply):
        """Answers with the next new CAS, and after the last with the input as it is by then."""
        source = self._input
        for output in self._outputs:
            if id(output) not in self._context._made:
                raise ContractError("a multiplier may only yield CASes from context.new_cas(), each once.")
            return CasWriter(source.types, *self._context._made.pop(id(output))).write(reply.int(1))
        CasWriter(source.types, source.cas, self._view, source).write(reply.int(0))
        self._input = self._view = None
