import re

import pytest


@pytest.mark.parametrize("page", ["tutorial.md", "python.md"])
def test_the_pages_code_runs(page, examples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(examples)
    text = (examples.parent / "docs" / page).read_text()
    blocks = re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)
    assert len(blocks) >= 3
    exec(compile("\n".join(blocks), page, "exec"), {})


def test_the_commands_of_the_goals_page_run(cli, examples):
    (cli.folder / "examples").symlink_to(examples)
    text = (examples.parent / "docs/goals.md").read_text().replace("\\\n", "")
    commands = re.findall(r"^    withstand (.*)", text, re.M)
    assert len(commands) >= 3
    for command in commands:
        result = cli.json(*command.split())
        assert {one["status"] for one in result.get("cases", [result])} == {"optimal"}, command
