import subprocess
from pathlib import Path

import pytest

from serving import Planning, Server


@pytest.fixture
def serve(cli):
    """Starts the real server. It must live through the test, and end cleanly on Ctrl-C."""
    servers = []

    def start(*arguments, **settings):
        command = [cli.path, "serve", *map(str, arguments), "--no-browser"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen(command, cwd=cli.folder, text=True, **pipes, **settings)
        servers.append(Server(process))
        return servers[-1]

    yield start
    assert [server.end() for server in servers] == [0] * len(servers)


@pytest.fixture
def planning(browser, serve, cli):
    """Opens the page. A script error, a policy breach or a foreign request fails the test."""
    context = browser.new_context(viewport={"width": 1366, "height": 900})
    context.set_default_timeout(60_000)
    faults = []

    def open_page(*arguments, server=None):
        server = server or serve(*arguments)
        page = context.new_page()
        page.add_init_script(path=Path(__file__).with_name("no_flags.js"))
        refused = "Failed to load resource"
        own = (server.address, "blob:")
        page.on("console", lambda said: refused in said.text or faults.append(said.text))
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        page.on("dialog", lambda box: box.accept() if box.type == "confirm" else faults.append(box))
        page.goto(server.address)
        return Planning(page, server, cli)

    yield open_page
    context.close()
    assert not faults, "\n".join(map(str, faults))
