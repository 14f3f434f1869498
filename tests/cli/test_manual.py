import re
import subprocess

import pytest

COMMANDS = ["solve", "serve", "evaluate", "sweep", "frontier", "estimate", "export", "generate"]


def completions(cli, *words):
    script = cli.run("--completion").stdout
    script += 'COMP_WORDS=(withstand "$@"); COMP_CWORD=$#; _withstand; echo "${COMPREPLY[@]}"'
    return subprocess.check_output(["bash", "-c", script, "bash", *words], text=True).split()


@pytest.mark.parametrize("command", COMMANDS)
def test_the_manual_and_the_completion_have_every_option(cli, command):
    flags = set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", cli.run(command, "--help").stdout, re.M))
    assert set(completions(cli, command, "--")) == flags
    sections = cli.run("--manual").stdout.replace("\\&", "").replace("\\-", "-").split(".SH ")
    section = next(text for text in sections if text.startswith(f'"withstand {command}"'))
    assert set(re.findall(r"\\fB(--[\w-]+)", section)) == flags - {"--help"}


def test_commands_complete_and_files_are_left_to_the_shell(cli):
    assert completions(cli, "s") == ["solve", "serve", "sweep"]
    assert completions(cli, "solve", "pl") == []
