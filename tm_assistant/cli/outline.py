"""Commands reduced to what shell completion needs, and cached, so that Tab imports none of the engines."""

import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from .. import __version__
from ..resources import data_folder

Outline = dict[str, Any]


def outlined(source: Path, load: Callable[[], click.Command]) -> click.Command:
    """The command that `source` defines, without its behaviour. `load` is called if the cache is out of date."""
    cache = data_folder() / "completion" / f"{source.stem}.json"
    stamp = [__version__, source.stat().st_mtime_ns]
    with suppress(OSError, ValueError, LookupError, TypeError):
        cached = json.loads(cache.read_bytes())
        if cached["stamp"] == stamp:
            return _command(cached["command"])
    outline = _outline(load())
    with suppress(OSError):
        cache.parent.mkdir(parents=True, exist_ok=True)
        cache.write_text(json.dumps({"stamp": stamp, "command": outline}), encoding="utf-8")
    return _command(outline)


def _outline(command: click.Command) -> Outline:
    below = command.commands.values() if isinstance(command, click.Group) else ()
    return {
        "name": command.name,
        "help": command.help,
        "parameters": [_outline_parameter(parameter) for parameter in command.params],
        "commands": [_outline(each) for each in below if not each.hidden],
    }


def _outline_parameter(parameter: click.Parameter) -> Outline:
    outline: Outline = {
        "names": [*parameter.opts, *parameter.secondary_opts],
        "nargs": parameter.nargs,
        "choices": [item.value for item in _completions(parameter) if item.type == "plain"],
        "is_path": any(item.type != "plain" for item in _completions(parameter)),
    }
    if isinstance(parameter, click.Option):
        outline["option"] = {name: getattr(parameter, name) for name in ("help", "multiple", "hidden")}
        outline["is_flag"] = parameter.is_flag or parameter.count
    return outline


def _completions(parameter: click.Parameter) -> list[Any]:
    return parameter.type.shell_complete(click.Context(click.Command(None)), parameter, "")


def _command(outline: Outline) -> click.Command:
    parameters = [_parameter(each) for each in outline["parameters"]]
    if commands := [_command(each) for each in outline["commands"]]:
        return click.Group(outline["name"], commands, params=parameters, help=outline["help"])
    return click.Command(outline["name"], params=parameters, help=outline["help"])


def _parameter(outline: Outline) -> click.Parameter:
    if outline.get("is_flag"):
        return click.Option(outline["names"], is_flag=True, **outline["option"])
    kind = click.Path(readable=False) if outline["is_path"] else click.Choice(outline["choices"])
    if "option" in outline:
        return click.Option(outline["names"], type=kind, nargs=outline["nargs"], **outline["option"])
    # Any text fills an argument, so that completion moves on to the next one.
    known = kind if outline["is_path"] or outline["choices"] else None
    return click.Argument(outline["names"], type=known, nargs=outline["nargs"])
