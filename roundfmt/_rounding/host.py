"""One Formatter's plugins, registered in order and held to what their hooks allow."""

from collections.abc import Callable, Generator, Sequence
from decimal import Decimal
from typing import Any

import pluggy

from .._errors import PluginError, RoundfmtError, quoted, suggestion
from .._numbers.numerals import MOST_DIGITS
from . import hookspecs
from .loading import Plugin

# Is told the hook, the plugin, its function and its answer, whenever a plugin gives or changes one.
Witness = Callable[[str, Plugin, Callable[..., Any], Any], None]

_ALLOWED: dict[str, tuple[str, Callable[[Any], bool]]] = {
    "choose_uncertainty_digits": (
        f"an int from 1 to {MOST_DIGITS}",
        lambda answer: type(answer) is int and 0 < answer <= MOST_DIGITS,
    ),
    "round_uncertainty": (
        "a Decimal above zero",
        lambda answer: isinstance(answer, Decimal) and answer.is_finite() and answer > 0,
    ),
    "round_value": ("a finite Decimal", lambda answer: isinstance(answer, Decimal) and answer.is_finite()),
    "format_result": ("a str that is not empty", lambda answer: isinstance(answer, str) and answer != ""),
}


class _InListedOrder(pluggy.PluginManager):
    """Ignores tryfirst and trylast, by which a convention could get ahead of the lab's own plugin."""

    def parse_hookimpl_opts(self, plugin: object, name: str) -> pluggy.HookimplOpts | None:
        options = super().parse_hookimpl_opts(plugin, name)
        return None if options is None else {**options, "tryfirst": False, "trylast": False}


def connect(plugins: Sequence[Plugin], witness: Witness | None = None) -> pluggy.HookRelay:
    """The hooks, answered by these plugins from the last to the first."""
    manager = _InListedOrder("roundfmt")
    manager.add_hookspecs(hookspecs)
    for position, plugin in enumerate(plugins):
        if any(later.hooks is plugin.hooks for later in plugins[position + 1 :]):
            continue
        _register(manager, plugin, f"{plugin.name} ({position})")
        for caller in manager.get_hookcallers(plugin.hooks) or ():
            if caller.name not in _ALLOWED:
                raise PluginError(
                    f"plugin {plugin.name!r} implements the unknown hook {caller.name!r}"
                    f"{suggestion(caller.name, _ALLOWED)}; the hooks are {', '.join(_ALLOWED)}"
                )
        for hook in _ALLOWED:
            for implementation in getattr(manager.hook, hook).get_hookimpls():
                if implementation.plugin is plugin.hooks:
                    guard = _guard_wrapper if implementation.wrapper else _guard
                    implementation.function = guard(hook, plugin, implementation.function, witness)
    return manager.hook


def _register(manager: pluggy.PluginManager, plugin: Plugin, key: str) -> None:
    marked = {name: manager.parse_hookimpl_opts(plugin.hooks, name) for name in dir(plugin.hooks)}
    for name, options in marked.items():
        if options is None and name in _ALLOWED:
            raise PluginError(f"plugin {plugin.name!r}: {name} must be marked with @roundfmt.hookimpl")
        if options and options.get("hookwrapper"):
            raise PluginError(f"plugin {plugin.name!r}: {name} must use wrapper=True, not hookwrapper=True")
    if not any(marked.values()):
        raise PluginError(f"plugin {plugin.name!r} has no function that is marked with @roundfmt.hookimpl")
    try:
        manager.register(plugin.hooks, key)
    except pluggy.PluginValidationError as error:
        reason = str(error).replace(key, plugin.name).replace("\n", "; ")
        raise PluginError(f"plugin {plugin.name!r} does not fit its hook: {reason}") from error


def _guard(hook: str, plugin: Plugin, function: Callable[..., Any], witness: Witness | None) -> Callable[..., Any]:
    is_allowed = _ALLOWED[hook][1]

    def guarded(*arguments: Any, **keywords: Any) -> Any:
        try:
            answer = function(*arguments, **keywords)
        except Exception as error:
            raise failure(plugin, hook, error) from error
        if answer is not None:
            if not is_allowed(answer):
                raise _wrong_answer(plugin, hook, answer)
            if witness:
                witness(hook, plugin, function, answer)
        return answer

    return guarded


def _guard_wrapper(
    hook: str, plugin: Plugin, function: Callable[..., Any], witness: Witness | None
) -> Callable[..., Any]:
    def guarded(*arguments: Any, **keywords: Any) -> Generator[None, Any, Any]:
        try:
            answer = yield from function(*arguments, **keywords)
        except PluginError:
            raise  # from a plugin further in, and already under its name
        except Exception as error:
            raise failure(plugin, hook, error) from error
        if not _ALLOWED[hook][1](answer):
            raise _wrong_answer(plugin, hook, answer)
        if witness:
            witness(hook, plugin, function, answer)
        return answer

    return guarded


def failure(plugin: Plugin, step: str, error: Exception) -> PluginError:
    """An exception from a plugin's code, under the plugin's name. A RoundfmtError is a refusal, not a fault."""
    if isinstance(error, RoundfmtError):
        return PluginError(f"{plugin.name}: {error}")
    return PluginError(f"plugin {plugin.name!r} failed in {step}: {type(error).__name__}: {error}")


def _wrong_answer(plugin: Plugin, hook: str, answer: object) -> PluginError:
    return PluginError(
        f"plugin {plugin.name!r}: {hook} must return {_ALLOWED[hook][0]}, "
        f"not the {type(answer).__name__} {quoted(answer)}"
    )
