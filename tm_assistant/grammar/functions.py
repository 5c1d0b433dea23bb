"""The functions that rules can call. A rule file names them, and can define none."""

import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from ..lexicon import Entry
from ..text.hangul import has_hangul
from ..text.speech_levels import Level, Mood, final_ending
from .runtime import Result, Run, feature_of, target_of, text_of
from .syntax import Call, RuleError


@dataclass(frozen=True, slots=True)
class _Function:
    call: Callable[..., Result | bool]
    """Takes the run, then the arguments."""
    signature: inspect.Signature


_NODES_A_TRY = 8
"""A function may walk its arguments, which counts towards the limit that stops a rule."""

_built_in: dict[str, _Function] = {}
_host: dict[str, _Function] = {}


def register_function(name: str, function: Callable[..., object]) -> None:
    """Lets grammar rules call `function` by `name`. Register it before the rules that use it are loaded.

    It receives strings (a node arrives as its source words) and returns a string, a number, a truth value
    or None. It may be called for matches that then fail, so it should change nothing.
    """
    if not re.fullmatch(r"[^\W\d][\w-]{0,80}", name):
        raise ValueError(f"a rule cannot call a function named {name!r}")
    if name in _built_in:
        raise ValueError(f"{name!r} is a built-in function")

    def call(run: Run, *arguments: Result) -> str | bool:
        try:
            returned = function(*map(text_of, arguments))
        except Exception as error:
            raise run.stop(f"the function `{name}` raised {error!r}") from error
        return returned if isinstance(returned, bool) else "" if returned is None else str(returned)

    try:
        signature = inspect.signature(function)
    except ValueError:  # Some functions written in C do not tell.
        signature = inspect.signature(lambda *arguments: None)
    _host[name] = _Function(call, signature)


def check_call(call: Call) -> None:
    function = _built_in.get(call.function) or _host.get(call.function)
    if function is None:
        hint = suggestion(call.function, [*_built_in, *_host])
        raise RuleError(call.at, f"no function named `{call.function}` is built in or registered{hint}")
    try:
        function.signature.bind(*call.arguments)
    except TypeError:
        usage = f"{call.function}({', '.join(function.signature.parameters)})"
        raise RuleError(call.at, f"the function is called as `{usage}`") from None


def suggestion(mistyped: str, names: Sequence[str]) -> str:
    return "".join(f"; did you mean `{name}`?" for name in get_close_matches(mistyped, names, 1))


def call_function(name: str, arguments: Sequence[Result], run: Run) -> Result:
    walked = sum(node.size for nodes in arguments if not isinstance(nodes, str) for node in nodes)
    run.tries += walked // _NODES_A_TRY
    result = (_built_in.get(name) or _host[name]).call(run, *arguments)
    if isinstance(result, bool):
        return "yes" if result else ""
    run.check_length(result)
    return result


def _function(function: Callable[..., Result | bool]) -> Callable[..., Result | bool]:
    signature = inspect.signature(function)
    without_run = signature.replace(parameters=list(signature.parameters.values())[1:])
    _built_in[function.__name__.strip("_").replace("_", "-")] = _Function(function, without_run)
    return function


def _entry(run: Run, word: Result, word_class: Result) -> Entry | None:
    term = word if isinstance(word, str) else feature_of(word, "lemma")
    return run.look_up(term, text_of(word_class)) if term else None


@_function
def _lookup(run: Run, word: Result, word_class: Result = "") -> str:
    entry = _entry(run, word, word_class)
    return target_of(entry, run.source) if entry else ""


@_function
def _knows(run: Run, word: Result, word_class: Result = "") -> bool:
    entry = _entry(run, word, word_class)
    return entry is not None and text_of(word_class) in ("", entry.word_class)


@_function
def _last(run: Run, nodes: Result) -> Result:
    return nodes[-1:]


@_function
def _count(run: Run, nodes: Result) -> str:
    return str(len(nodes))


@_function
def _find(run: Run, nodes: Result, feature: Result, value: Result) -> Result:
    if isinstance(nodes, str):
        return ""
    name, wanted = text_of(feature), text_of(value)
    return next(((below,) for node in nodes for below in node.walk() if below[name] == wanted), ())


@_function
def _among(run: Run, nodes: Result, feature: Result, *values: Result) -> Result:
    if isinstance(nodes, str):
        return ""
    name, wanted = text_of(feature), set(map(text_of, values))
    return next(((node,) for node in nodes if node[name] in wanted), ())


@_function
def _join(run: Run, *texts: Result) -> str:
    return "".join(map(text_of, texts))


@_function
def _either(run: Run, *values: Result) -> Result:
    return next(filter(None, values), "")


@_function
def _starts(run: Run, text: Result, *starts: Result) -> bool:
    return text_of(text).startswith(tuple(map(text_of, starts)))


@_function
def _ends(run: Run, text: Result, *ends: Result) -> bool:
    return text_of(text).endswith(tuple(map(text_of, ends)))


@_function
def _swap_end(run: Run, text: Result, old: Result, new: Result) -> str:
    whole, end = text_of(text), text_of(old)
    return whole.removesuffix(end) + text_of(new) if whole.endswith(end) else whole


@_function
def _pick(run: Run, key: Result, *pairs: Result) -> str:
    wanted = text_of(key) + "="
    return next((pair[len(wanted) :] for pair in map(text_of, pairs) if pair.startswith(wanted)), "")


@_function
def _hangul(run: Run, text: Result) -> bool:
    return has_hangul(text_of(text))


@_function
def _capital(run: Run, text: Result) -> bool:
    return text_of(text)[:1].isupper()


@_function
def _upper(run: Run, text: Result) -> bool:
    return len(text_of(text)) > 1 and text_of(text).isupper()


@_function
def _final_ending(run: Run, level: Result, mood: Result) -> str:
    try:
        return final_ending(Level(text_of(level)), Mood(text_of(mood)))
    except ValueError as error:
        raise run.stop(str(error)) from None
