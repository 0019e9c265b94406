import os
import select
import signal
import subprocess
import sys
import threading

import pytest

import floorplan
from floorplan import command

posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals and fork")


@posix
def test_ctrl_c_ends_a_search_and_keeps_its_best(abc):
    floorplan.solve(abc, moves=10)
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        floorplan.solve(abc, representation="polish", time=3600)
    assert caught.value.result.legal
    assert "cancelled" in caught.value.result["notes"][-1]
    assert floorplan.solve(abc, moves=2000).area == 42


@posix
@pytest.mark.parametrize("ending", ["", "os.kill(os.getpid(), 9)"])
def test_no_process_is_left_behind(abc, root, ending):
    script = f"""
import os, threading, time, floorplan
floorplan.read({abc})
search = lambda: floorplan.solve({abc}, representation="polish", time=3600)
threading.Thread(target=search, daemon=True).start()
time.sleep(0.3)
{ending}"""
    arguments = [sys.executable, "-c", script]
    with subprocess.Popen(arguments, cwd=root / "python", stderr=subprocess.PIPE) as python:
        # The server shares this pipe, which therefore ends only when both have.
        assert select.select([python.stderr], [], [], 60)[0]
        assert python.stderr.read() == b""


@posix
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_gets_its_own_server(abc):
    state = floorplan.stepper(abc, "polish")
    child = os.fork()
    if child == 0:
        try:
            os._exit(len(floorplan.read(abc)["modules"]))
        finally:
            os._exit(1)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 3
    assert state.to_text()


def test_a_client_outlives_its_server_and_a_stepper_does_not(abc):
    with floorplan.Client(threads=1) as client:
        state = client.stepper(abc, "polish")
        client.close()
        with pytest.raises(floorplan.ServerError, match="ended"):
            state.apply()
        assert len(client.read(abc)["modules"]) == 3


def test_a_server_that_cannot_start_says_so(abc, capfd):
    with pytest.raises(floorplan.ServerError, match="status 2"):
        floorplan.Client(plugins=["./missing.js"]).read(abc)
    assert "missing.js" in capfd.readouterr().err


@posix
def test_finds_the_command(root, tmp_path, monkeypatch):
    for name in ("node", "floorplan", "other"):
        (tmp_path / name).touch(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("FLOORPLAN", "other")
    assert command.find_command() == [str(tmp_path / "other")]
    monkeypatch.setenv("FLOORPLAN", "missing")
    with pytest.raises(floorplan.CommandNotFoundError, match="FLOORPLAN is 'missing'"):
        command.find_command()
    monkeypatch.delenv("FLOORPLAN")
    assert command.find_command() == [str(tmp_path / "floorplan")]
    (tmp_path / "floorplan").unlink()
    assert command.find_command()[1] == str(root / "apps/cli/bin/floorplan.js")
    monkeypatch.setattr(command, "_CLONE", tmp_path)
    with pytest.raises(floorplan.CommandNotFoundError, match=r"Install Node\.js"):
        command.find_command()
