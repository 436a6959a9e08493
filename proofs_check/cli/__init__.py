"""The `batched-bounds` command.

Each command is the function `command` of the module of its name. Only the module being run is
imported, so that a quick command never waits for sympy, numpy or z3.
"""

import difflib
import importlib
import signal
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from threading import current_thread, main_thread
from typing import Any

from grids import InputError
from grids.text import quoted
from proofs_check.cli import output, streams
from proofs_check.runner.frames import roomy

PROGRAM = "batched-bounds"
BAD_INPUT = 2

COMMANDS = {
    "check": "Check the paper's claims, and show the errors first.",
    "table1": "Derive Table 1, and set it beside the printed one.",
    "grid": "Generate the minimax, geometric or arithmetic grid, exactly.",
    "bound": "Evaluate the paper's bounds for a grid and a gap.",
    "regret": "Compute the policy's regret, without sampling.",
    "simulate": "Estimate the regret of the policy, or of UCB2, by simulation.",
    "design": "Find the grid with the least regret.",
    "prove": "Prove or refute an inequality of your own.",
    "recheck": "Check the certificates of a saved run.",
    "report": "Write the errata as HTML, Markdown and LaTeX.",
}

#: These need the kernel's process, which can load while their options are read.
_JUDGING = ("check", "prove", "recheck", "report")


class _Terminated(KeyboardInterrupt):
    """SIGTERM or SIGHUP, which end a run as Ctrl-C does. Its argument is the signal."""


@roomy
def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    with streams.prepared():
        try:
            status = _dispatch(list(sys.argv[1:] if argv is None else argv))
            sys.stdout.flush()
        except InputError as error:
            return _stop(BAD_INPUT, f"error: {' '.join(str(error).splitlines())}")
        except KeyboardInterrupt as stop:  # the status is what a shell reports for the signal
            cause = stop.args[0] if isinstance(stop, _Terminated) else signal.SIGINT
            return _stop(128 + cause, "interrupted")
        except OSError as error:  # a full disk, or a file that a command could not use
            return _stop(BAD_INPUT, f"error: {error}")
    return status


def _stop(status: int, message: str) -> int:
    with suppress(OSError):
        print(message, file=sys.stderr)
    streams.drop_unwritable_output()
    return status


@contextmanager
def _terminating_gently() -> Iterator[None]:
    """So that a run that CI cancels keeps its proofs, and ends its workers."""

    def terminate(cause: int, _: object) -> None:
        raise _Terminated(cause)

    with ExitStack() as stack:
        for cause in (signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)):
            if current_thread() is main_thread() and signal.getsignal(cause) == signal.SIG_DFL:
                stack.callback(signal.signal, cause, signal.signal(cause, terminate))
        yield


def _dispatch(arguments: list[str]) -> int:
    name, rest = (arguments[0].lower(), arguments[1:]) if arguments else ("help", [])
    if name == "help" and rest:
        name, rest = rest[0].lower(), ["--help"]
    if name in COMMANDS:
        with _terminating_gently() if name in _JUDGING else nullcontext():
            return _run(name, rest)
    if name in ("help", "--help", "-h"):
        print(_overview())
    elif name == "--version":
        from importlib.metadata import version

        print(PROGRAM, version(PROGRAM))
    else:
        nearest = difflib.get_close_matches(name[:40], COMMANDS, n=1)
        mend = f"did you mean {nearest[0]}?" if nearest else f"start with {', '.join(COMMANDS)}"
        raise InputError(f"there is no command {quoted(name)}; {mend}")
    return 0


def _run(name: str, arguments: list[str]) -> int:
    if name in _JUDGING:
        from proofs_check.runner import workers

        workers.KERNEL.start()
    import typer

    module = importlib.import_module(f"{__name__}.{name}")
    app = typer.Typer(add_completion=False, rich_markup_mode=None)
    app.command(name, context_settings={"help_option_names": ["-h", "--help"]})(module.command)
    command = typer.main.get_command(app)
    arguments = _long_forms(arguments, command.params)
    if hasattr(module, "prepare"):  # for arguments that would be mistaken for options
        arguments = module.prepare(arguments)
    # Typer's own main loop would exit with 1 on some faults, and 1 means a failed check here.
    try:
        with command.make_context(f"{PROGRAM} {name}", list(arguments)) as context:
            _warn_of_repeats(command.make_parser(context), arguments)
            command.invoke(context)
    except typer.Exit as stop:
        return stop.exit_code
    except typer.TyperException as error:
        message = error.format_message().rstrip(".")
        raise InputError(f"{message[:300]}; see `{PROGRAM} {name} --help`") from None
    return 0


def _warn_of_repeats(parser: Any, arguments: list[str]) -> None:
    """An option that takes one value keeps the last, as scripts may rely on, but not in silence."""
    values, _, order = parser.parse_args(arguments)
    for option, count in Counter(order).items():
        if count > 1 and not option.multiple and not option.is_flag:
            last = quoted(values[option.name].strip())
            output.warn(f"{option.opts[0]} is given {count} times; only the last, {last}, counts")


def _long_forms(arguments: list[str], parameters: Sequence[Any]) -> list[str]:
    """`-T=600` as `--horizon=600`. The parser would take a short option's value to be `=600`."""
    longest = {name: max(each.opts, key=len) for each in parameters for name in each.opts}
    parts = (word.partition("=") for word in arguments)
    return [(longest.get(name, name) if sign else name) + sign + rest for name, sign, rest in parts]


def _overview() -> str:
    commands = "\n".join(f"  {name:<10}{summary}" for name, summary in COMMANDS.items())
    return (
        f"Usage: {PROGRAM} COMMAND [OPTIONS]\n\n"
        'A verifier for "Batched bandit problems" (Perchet, Rigollet, Chassang, Snowberg 2016).\n\n'
        f"Commands:\n{commands}\n\n"
        f"Every command takes --json. `{PROGRAM} COMMAND --help` gives its options."
    )
