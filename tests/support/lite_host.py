"""Runs a main.py as Lite would, with stand-ins for xlwings's decorators. It needs only numpy and scipy."""

import json
import sys
import types


def answers(module_text, calls_text):
    registered = {}

    def func(function):
        registered[function.__name__] = function
        return function

    def arg(name, ndim, err_to_str, doc):
        assert ndim == 2 and err_to_str and doc
        return lambda function: function

    sys.modules["xlwings"] = types.SimpleNamespace(func=func, arg=arg)
    exec(module_text, {})
    assert ".zip" in sys.modules["xlbearing.core"].__file__

    def answer(name, arguments):
        try:
            return registered[name](*(value if isinstance(value, list) else [[value]] for value in arguments))
        except ValueError as error:
            return {"raised": str(error)}

    return json.dumps([answer(*call) for call in json.loads(calls_text)])


if __name__ == "__main__":
    print(answers(*json.load(sys.stdin)))
