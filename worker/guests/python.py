"""Runs scripts inside Pyodide. remote/protocol.ts describes the lines that it reads and writes."""

import ast
import functools
import io
import json
import sys
import textwrap
import time
import traceback
import types
import uuid


class MediationError(Exception):
    """A method of `mc` failed."""


class Address(str):
    def getAddress(self):
        return str(self)


def to_wire(value):
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, int):
        return {"kind": "number", "type": "INTEGER" if -(2**31) <= value < 2**31 else "LONG", "text": str(value)}
    if isinstance(value, float):
        return {"kind": "number", "type": "DOUBLE", "text": json.dumps(value)}
    if isinstance(value, (dict, list, tuple)):
        return {"kind": "json", "text": json.dumps(value, ensure_ascii=False, separators=(",", ":"))}
    if type(value).__module__ == "xml.etree.ElementTree":
        from xml.etree.ElementTree import tostring

        return {"kind": "xml", "text": tostring(value, encoding="unicode")}
    return value.decode() if isinstance(value, bytes) else str(value)


def from_wire(value):
    match value:
        case list():
            return [from_wire(item) for item in value]
        case {"kind": "json" | "number", "text": text}:
            return json.loads(text)
        case {"kind": "address", "text": text}:
            return Address(text)
        case {"text": text}:
            return text
    return value


def call(method, *args):
    reply = json.loads(exchange(json.dumps({"call": method, "args": [to_wire(each) for each in args]})))
    if "error" in reply:
        raise MediationError(reply["error"])
    return from_wire(reply["value"])


class Log:
    def __getattr__(self, level):
        return lambda text: call("log", level, str(text))


class Output(io.StringIO):
    """Logs what a script prints, a line at a time."""

    def write(self, text):
        *lines, rest = (self.getvalue() + text).split("\n")
        self.seek(0)
        self.truncate()
        super().write(rest)
        for line in lines:
            call("log", "info", line)
        return len(text)


class MessageContext:
    def getServiceLog(self):
        return Log()

    def __getattr__(self, method):
        return functools.partial(call, method)


class SynapseXPath:
    def __init__(self, expression):
        self.arguments = [expression]

    def addNamespace(self, prefix, uri):
        self.arguments += [prefix, uri]

    def stringValueOf(self, _mc):
        return call("evaluate", "string", *self.arguments)

    def booleanValueOf(self, _mc):
        return call("evaluate", "boolean", *self.arguments)

    def selectNodes(self, _mc):
        return call("evaluate", "nodes", *self.arguments)


def provide(package, **classes):
    """Lets a script import Java classes as it would under Jython."""
    module = sys.modules.setdefault(package, types.ModuleType(package))
    vars(module).update(classes)
    parent, _, name = package.rpartition(".")
    if parent:
        provide(parent, **{name: module})


provide("org.apache.synapse.util.xpath", SynapseXPath=SynapseXPath)
provide("java.util", UUID=types.SimpleNamespace(randomUUID=lambda: JavaUuid(int=uuid.uuid4().int)))
provide(
    "java.lang",
    Thread=types.SimpleNamespace(sleep=lambda millis: time.sleep(millis / 1000)),
    System=types.SimpleNamespace(currentTimeMillis=lambda: time.time_ns() // 1_000_000),
)


class JavaUuid(uuid.UUID):
    toString = uuid.UUID.__str__


@functools.cache
def compiled(name, text):
    """The statements, and the expression that ends them."""
    tree = ast.parse(textwrap.dedent(text), name)
    ends_in_value = tree.body and isinstance(tree.body[-1], ast.Expr)
    last = ast.Expression(tree.body.pop().value) if ends_in_value else "None"
    return compile(tree, name, "exec"), compile(last, name, "eval")


def run(units, entry):
    mc = MessageContext()
    scope = {"__name__": "script", "mc": mc}
    output = sys.stdout = sys.stderr = Output()
    try:
        for statements, last in units:
            exec(statements, scope)
            result = eval(last, scope)
        if entry and entry not in scope:
            raise NameError(f"the script has no function named {entry}")
        return (scope[entry](mc) if entry else result) is not False
    finally:
        if output.getvalue():
            output.write("\n")


def failure(error, names):
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    text = str(error)
    if isinstance(error, SyntaxError):
        places.append((error.filename, error.lineno))
        text = error.msg
    own = [{"source": name, "line": line} for name, line in places if name in names]
    return {"error": f"{type(error).__name__}: {text}", "place": own[-1] if own else None}


def perform(line):
    job = json.loads(line)
    sources = job["script"]["sources"]
    try:
        units = [compiled(source["name"], source["text"]) for source in sources]
        ending = {"result": job["action"] == "check" or run(units, job["script"].get("entry"))}
    except MemoryError:
        ending = {"outOfMemory": True}
    except BaseException as error:
        ending = failure(error, {source["name"] for source in sources})
    return json.dumps(ending)
