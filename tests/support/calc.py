"""A LibreOffice with a profile of its own, so that tests never touch the user's or the shared one."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import uuid
from pathlib import Path

import pytest

from support.remote import Remote
from xlbearing.xlfuncs.declaration import CellError
from xlbearing.xlfuncs.libreoffice.installation import find_program, program_environment


def _uno_python():
    """LibreOffice's own Python or, where it uses the system's, that one."""
    if soffice := find_program("soffice"):
        own = (
            soffice.with_name("python.exe"),
            soffice.with_name("python"),
            soffice.parents[1] / "Resources/python",
        )
        for python in (*own, *(shutil.which("python3", path=path) for path in (os.defpath, None))):
            with contextlib.suppress(OSError):
                if (
                    python
                    and subprocess.run([python, "-c", "import uno"], capture_output=True).returncode == 0
                ):
                    return python
    return None


@contextlib.contextmanager
def private_profile(folder):
    """LibreOffice reads these two settings from the environment, in every one of its programs."""
    if _uno_python() is None:
        reason = "LibreOffice Calc with its Python support (python3-uno) is not installed"
        (pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip)(reason)
    with pytest.MonkeyPatch.context() as patch:
        # As in an activated virtual environment, which is how most users will run the commands.
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        patch.setenv("UserInstallation", (folder / "user").as_uri())
        patch.setenv("UNO_SHARED_PACKAGES_CACHE", (folder / "shared").as_uri())
        yield


def _decoded(value):
    if isinstance(value, list):
        return [_decoded(item) for item in value]
    return CellError(value["error"]) if isinstance(value, dict) else value


class Calc:
    """A running Calc. Methods not defined here are those of calc_driver.Driver."""

    def __init__(self):
        pipe = f"xlbearing-{uuid.uuid4().hex}"
        command = [find_program("soffice"), "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;"]
        self.process = subprocess.Popen(
            command, stderr=subprocess.DEVNULL, start_new_session=True, env=program_environment()
        )
        self.driver = Remote([_uno_python(), str(Path(__file__).with_name("calc_driver.py")), pipe])

    def __getattr__(self, action):
        return lambda *arguments: self.driver.call(action, *arguments)

    def value(self, place):
        return _decoded(self.driver.call("value", place))

    def sheets(self):
        return {name: _decoded(rows) for name, rows in self.driver.call("sheets").items()}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with contextlib.suppress(OSError, RuntimeError, subprocess.TimeoutExpired):
            self.quit()
            self.process.wait(60)
        self.driver.close()
        if self.process.poll() is None:
            self.process.kill() if sys.platform == "win32" else os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
